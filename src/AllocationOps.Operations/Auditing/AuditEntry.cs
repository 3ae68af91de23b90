using AllocationOps.Operations.Database;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Auditing;

/// <summary>Who changed what. It commits with the change.</summary>
internal sealed class AuditEntry
{
    public long Id { get; init; }

    public required DateTime At { get; init; }

    public required string Actor { get; init; }

    /// <summary>A plain sentence in the past tense.</summary>
    public required string What { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<AuditEntry>
    {
        public void Configure(EntityTypeBuilder<AuditEntry> builder) => builder.ToTable("audit_entries");
    }
}

internal static class AuditLog
{
    /// <summary>The actor of what the worker does by itself.</summary>
    public const string Schedule = "schedule";

    public static void Record(Installation bank, FoodBankDb db, string actor, string what) =>
        db.Add(new AuditEntry { At = bank.UtcNow, Actor = actor, What = what });
}
