using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Staff have set how much of one lot an agency gets. The period's later revisions keep that until it is lifted.</summary>
internal sealed record LineEdit
{
    public long RunId { get; init; }

    public required string AgencyId { get; init; }

    public required long LotId { get; init; }

    /// <summary>What staff set, over all of its visits. A repair or a hold may have taken some of it since.</summary>
    public required Pounds Pounds { get; init; }

    public required string Reason { get; init; }

    public required string By { get; init; }

    public required DateTime At { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<LineEdit>
    {
        public void Configure(EntityTypeBuilder<LineEdit> builder)
        {
            builder.ToTable("line_edits").HasKey(row => new { row.RunId, row.AgencyId, row.LotId });
            builder.HasOne<Run>().WithMany().HasForeignKey(row => row.RunId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
