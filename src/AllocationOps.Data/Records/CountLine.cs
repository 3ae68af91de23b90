using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>One figure of a stock count that was posted. It is kept so that the same count is never posted twice.</summary>
internal sealed class CountLine
{
    public long Id { get; init; }

    /// <summary>A hash of all of the count's rows.</summary>
    public required string Fingerprint { get; init; }

    public required DateOnly Day { get; init; }

    /// <summary>What was counted: "lot D-7" or "product RICE".</summary>
    public required string Subject { get; init; }

    public required Pounds Pounds { get; init; }

    internal sealed class Table : IEntityTypeConfiguration<CountLine>
    {
        public void Configure(EntityTypeBuilder<CountLine> builder)
        {
            builder.ToTable("count_lines");
            builder.HasIndex(line => line.Fingerprint);
            builder.HasIndex(line => line.Day);
        }
    }
}
