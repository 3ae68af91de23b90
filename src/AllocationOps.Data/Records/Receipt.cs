using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>What an agency collected in a period, of one lot or in all. It outlives the period's revisions.</summary>
internal sealed class Receipt
{
    public long Id { get; init; }

    public required Period Period { get; init; }

    public required string AgencyId { get; init; }

    public long? LotId { get; init; }

    /// <summary>The one visit that it speaks of. Null when it speaks of the whole period.</summary>
    public DateOnly? Visit { get; init; }

    public DateOnly? Date { get; init; }

    public required Pounds Pounds { get; set; }

    public string SignedBy { get; set; } = "";

    /// <summary>The agency wants no more than this, so the rest goes back to stock without waiting for the period to end.</summary>
    public bool Declined { get; set; }

    /// <summary>Given by the agency on its own page. A receipt from staff takes its place.</summary>
    public bool ByAgency { get; init; }

    /// <summary>The run that was in force when it was recorded. Food added by a later one is not a shortfall.</summary>
    public required long RunId { get; set; }

    /// <summary>Whether its shortfall has been returned to stock for the period's end.</summary>
    public bool Settled { get; set; }

    internal sealed class Table : IEntityTypeConfiguration<Receipt>
    {
        public void Configure(EntityTypeBuilder<Receipt> builder)
        {
            builder.ToTable("receipts");
            builder.HasOne<Agency>().WithMany().HasForeignKey(row => row.AgencyId).OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Lot>().WithMany().HasForeignKey(row => row.LotId).OnDelete(DeleteBehavior.Restrict);
            builder.HasIndex(row => new { row.Period, row.AgencyId });
            builder.HasIndex(row => row.Settled);
        }
    }
}
