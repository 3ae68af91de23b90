using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>What a notice says of one lot, as it was traced when the agency was told.</summary>
internal sealed record RecallLine
{
    public long Id { get; init; }

    public required long RecallId { get; init; }

    public required string AgencyId { get; init; }

    public required long LotId { get; init; }

    public required Pounds Pounds { get; init; }

    /// <summary>The first and last of the days on which the food left, or may have.</summary>
    public required DateOnly FirstDay { get; init; }

    public required DateOnly LastDay { get; init; }

    /// <summary>A receipt or a hand-out shows that it left. Otherwise the agency only may have it.</summary>
    public required bool Collected { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<RecallLine>
    {
        public void Configure(EntityTypeBuilder<RecallLine> builder)
        {
            builder.ToTable("recall_lines");
            builder.HasOne<RecallNotice>().WithMany().HasForeignKey(line => new { line.RecallId, line.AgencyId })
                .OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Lot>().WithMany().HasForeignKey(line => line.LotId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
