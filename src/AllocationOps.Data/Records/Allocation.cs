using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

/// <summary>One agency in one run: its figures as they stood, and its share. Agencies left out have a row too, with the reason.</summary>
internal sealed class Allocation
{
    public required long RunId { get; init; }

    public required string AgencyId { get; init; }

    public required string Name { get; init; }

    public required Pounds Demand { get; init; }

    /// <summary>The demand, where no capacity was stated.</summary>
    public required Pounds Capacity { get; init; }

    public required bool CapacityStated { get; init; }

    public Pounds? Refrigerated { get; init; }

    public Pounds? Frozen { get; init; }

    /// <summary>The most that fits at one visit. Null where nothing is stated, or it has no calendar.</summary>
    public Pounds? RefrigeratedAtVisit { get; init; }

    public Pounds? FrozenAtVisit { get; init; }

    /// <summary>Its visits in the period, passed ones too, as a <see cref="DateLists"/> text. Empty with no calendar.</summary>
    public string Visits { get; init; } = "";

    public string Programs { get; init; } = "";

    public string Excludes { get; init; } = "";

    public string More { get; init; } = "";

    public string Less { get; init; } = "";

    public required ShareReason Reason { get; init; }

    /// <summary>Whether it counts in the model and its metrics.</summary>
    public required bool TakesPart { get; init; }

    public required double ExactPounds { get; init; }

    public required Pounds Pounds { get; init; }

    /// <summary>What rounding owes it after this run; negative when it is ahead.</summary>
    public required Pounds Owed { get; init; }

    /// <summary>What repairs have taken from it and not replaced, since the period was last solved.</summary>
    public Pounds Lost { get; init; }

    /// <summary>What catch-up added to its share before rounding. Negative if it took some.</summary>
    public Pounds CatchUp { get; init; }

    /// <summary>Its standing as the period began: the food and the need in the catch-up window. Zero without catch-up.</summary>
    public Pounds HadSoFar { get; init; }

    public Pounds NeedSoFar { get; init; }

    /// <summary>Food that revisions took off its share because it declined it or did not collect it. Catch-up counts that as had.</summary>
    public Pounds Forgone { get; init; }

    /// <summary>Need beyond Demand that a closure cost it, because the closure was entered too late for its visit before.</summary>
    public Pounds MissedNeed { get; init; }

    /// <summary>The run that gave it its last share before this period, as that stood when this run was made.</summary>
    public long? LastShareRunId { get; init; }

    /// <summary>The first day of the latest period that it lost to a closure, until catch-up has made that good.</summary>
    public DateOnly? ClosedOn { get; init; }

    /// <summary>From receipts; null while there are none.</summary>
    public Pounds? Collected { get; set; }

    /// <summary>Only in a cancelled run: the food of its passed visits that no receipt speaks of.</summary>
    public Pounds? Presumed { get; set; }

    public double FillRate => Demand == Pounds.Zero ? 0 : Pounds.Value / Demand.Value;

    public double Utilization => Capacity == Pounds.Zero ? 0 : Pounds.Value / Capacity.Value;

    internal sealed class Table : IEntityTypeConfiguration<Allocation>
    {
        public void Configure(EntityTypeBuilder<Allocation> builder)
        {
            builder.ToTable("allocations").HasKey(row => new { row.RunId, row.AgencyId });
            builder.HasIndex(row => row.RunId, "allocations_corrected_for_catch_up").HasFilter("forgone <> 0 OR missed_need <> 0");
            builder.HasOne<Run>().WithMany().HasForeignKey(row => row.RunId).OnDelete(DeleteBehavior.Restrict);
            builder.HasOne<Agency>().WithMany().HasForeignKey(row => row.AgencyId).OnDelete(DeleteBehavior.Restrict);
        }
    }
}
