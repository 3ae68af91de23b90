using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>A lot as it stood when a run was offered it.</summary>
internal sealed class RunLot
{
    public required long RunId { get; init; }

    public required long LotId { get; init; }

    public required string Code { get; init; }

    public required string Product { get; init; }

    public required string Category { get; init; }

    public required Storage Storage { get; init; }

    public required string Program { get; init; }

    /// <summary>The lot's date. Null in runs that were made before visits were planned.</summary>
    public DateOnly? Arrives { get; init; }

    public required DateOnly GoodUntil { get; init; }

    /// <summary>Whether GoodUntil is the lot's own date, and not one worked out from the shelf life of its storage.</summary>
    public required bool DateStated { get; init; }

    public required Pounds? CasePounds { get; init; }

    public required Pounds Received { get; init; }

    public required Pounds Offered { get; init; }

    /// <summary>What a steady supply kept of it for later periods, on top of what was offered.</summary>
    public Pounds Reserved { get; init; }

    /// <summary>What later periods held of it already. A roll-up counts that as supply too.</summary>
    public Pounds HeldLater { get; init; }

    public required Pounds Allocated { get; init; }

    /// <summary>The part of Allocated that is no longer there, while the repair waits for approval. The period does not hold it.</summary>
    public Pounds Missing { get; init; }

    /// <summary>Null when all of it was allocated.</summary>
    public required LeftoverReason? LeftoverReason { get; init; }

    public Pounds LeftOver => Offered - Allocated;

    /// <summary>Null for loose food. Whole, unless a receipt recorded part of a case.</summary>
    public double? Cases(Pounds pounds) => CasePounds is not Pounds each ? null
        : Kilograms.Cases(pounds, each) is decimal cases && decimal.IsInteger(cases) ? (double)cases
        : (double)pounds.Hundredths / each.Hundredths;

    internal sealed class Table : IEntityTypeConfiguration<RunLot>
    {
        public void Configure(EntityTypeBuilder<RunLot> builder)
        {
            builder.ToTable("run_lots").HasKey(row => new { row.RunId, row.LotId });
            builder.HasOne<Run>().WithMany().HasForeignKey(row => row.RunId).OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Lot>().WithMany().HasForeignKey(row => row.LotId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
