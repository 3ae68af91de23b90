using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

internal enum Movement
{
    Received,
    Allocated,
    Expired,
    WrittenOff,
    BeforeOpening,
}

/// <summary>A line of the stock ledger. Never changed: a later line with negative pounds takes it back.</summary>
internal sealed class StockEntry
{
    /// <summary>The note on every line that a stock count posts.</summary>
    public const string CountNote = "stock count";

    public long Id { get; init; }

    public required long LotId { get; init; }

    public required Movement Movement { get; init; }

    public required Pounds Pounds { get; init; }

    public required DateTime At { get; init; }

    /// <summary>The period that holds the food, for an allocation.</summary>
    public Period? Period { get; init; }

    public string Note { get; init; } = "";

    internal sealed class Table : IEntityTypeConfiguration<StockEntry>
    {
        public void Configure(EntityTypeBuilder<StockEntry> builder)
        {
            builder.ToTable("stock_entries");
            builder.HasOne<Lot>().WithMany().HasForeignKey(entry => entry.LotId).OnDelete(DeleteBehavior.Restrict);
            builder.HasIndex(entry => entry.Period).HasFilter("period IS NOT NULL");
        }
    }
}
