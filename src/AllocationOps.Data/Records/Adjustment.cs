using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Staff's last word on one agency in one run. The period's later revisions keep it until it is lifted.</summary>
internal sealed record Adjustment
{
    public long RunId { get; init; }

    public required string AgencyId { get; init; }

    /// <summary>Null when the agency is left out.</summary>
    public required Pounds? Pinned { get; init; }

    public required string Reason { get; init; }

    public required string By { get; init; }

    public required DateTime At { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Adjustment>
    {
        public void Configure(EntityTypeBuilder<Adjustment> builder)
        {
            builder.ToTable("adjustments").HasKey(row => new { row.RunId, row.AgencyId });
            builder.HasOne<Run>().WithMany().HasForeignKey(row => row.RunId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
