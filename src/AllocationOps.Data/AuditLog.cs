using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data;

internal static class AuditLog
{
    /// <summary>The actor of what the worker does by itself.</summary>
    public const string Schedule = "schedule";

    public static void Record(Installation bank, FoodBankDb db, string actor, string what) =>
        db.Add(new AuditEntry { At = bank.UtcNow, Actor = actor, What = what });
}
