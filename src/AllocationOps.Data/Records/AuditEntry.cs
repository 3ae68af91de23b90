using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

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
