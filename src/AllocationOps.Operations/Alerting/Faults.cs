using System.Data.Common;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;

namespace AllocationOps.Operations.Alerting;

internal static class Faults
{
    /// <summary>Whether the database or the disk is at fault, so that the same work may succeed later.</summary>
    public static bool IsTransient(this Exception error) =>
        error is DbException or OperationException or (IOException and not EndOfStreamException) or TimeoutException
        || error.InnerException?.IsTransient() == true;

    /// <summary>All of a failure's problems with their remedies, one a line.</summary>
    public static Message Explanation(this Exception error) => Message.Join("\n", ForeseenException.ProblemsOf(error));

    public static string ForLog(this Exception error, Installation bank) =>
        FrontEnds.CommandLine(bank.Format).Say(error.Explanation());
}
