using System.Data.Common;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Alerting;

internal static class Faults
{
    /// <summary>Whether the database or the disk is at fault, so that the same work may succeed later.</summary>
    public static bool IsTransient(this Exception error) =>
        error is DbException or OperationException or (IOException and not EndOfStreamException) or TimeoutException
        || error.InnerException?.IsTransient() == true;
}
