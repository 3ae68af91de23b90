using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>Staff's decision that some lots must not be used. Each of them names it in <see cref="Lot.RecallId"/>.</summary>
internal sealed class Recall
{
    public long Id { get; init; }

    /// <summary>Staff's own words, which agencies read.</summary>
    public required string Reason { get; init; }

    public required DateTime At { get; init; }

    public required string Actor { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<Recall>
    {
        public void Configure(EntityTypeBuilder<Recall> builder) => builder.ToTable("recalls");
    }
}
