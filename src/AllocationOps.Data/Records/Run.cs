using System.Text.Json;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Data.Records;

internal enum RunStatus
{
    Draft,
    Released,
    Superseded,
    Cancelled,
}

internal enum RunKind
{
    First,
    Revision,
    TopUp,
}

/// <summary>Where a run's policy was set.</summary>
internal enum PolicyOrigin
{
    Settings,
    Console,

    /// <summary>Staff chose it for this period alone.</summary>
    Period,
}

/// <summary>One revision of one period's allocation. What it decided never changes; only its status moves on.</summary>
internal sealed class Run
{
    public required long Id { get; init; }

    public required Period Period { get; init; }

    /// <summary>The period's days again, for queries to order and filter by.</summary>
    public required DateOnly FirstDay { get; init; }

    public required DateOnly LastDay { get; init; }

    /// <summary>The month that it counts in, as 2026-12.</summary>
    public required string Month { get; init; }

    /// <summary>Visits before this day got nothing new. Null in runs that were made before visits were planned.</summary>
    public DateOnly? FirstOpenDay { get; init; }

    public required int Revision { get; init; }

    public required RunKind Kind { get; init; }

    public required RunStatus Status { get; set; }

    /// <summary>The released run that this one replaces. That run stays in force while this one is a draft.</summary>
    public required long? ReplacesId { get; set; }

    public required DateTime CreatedAt { get; init; }

    public required string CreatedBy { get; init; }

    public DateTime? ReleasedAt { get; set; }

    /// <summary>When it was superseded or cancelled.</summary>
    public DateTime? EndedAt { get; set; }

    public required string ProgramVersion { get; init; }

    public required string Policy { get; init; }

    public required PolicyOrigin PolicyOrigin { get; init; }

    /// <summary>Where the policy came from, in words: "the settings".</summary>
    public required string PolicySource { get; init; }

    public required double PoundsPerMeal { get; init; }

    public required Regime Regime { get; init; }

    public required double? Theta { get; init; }

    public required double ThetaLower { get; init; }

    public required double ThetaUpper { get; init; }

    public required bool LimitsBind { get; init; }

    /// <summary>The window of catch-up, or 0 if that was off.</summary>
    public int CatchUpDays { get; init; }

    public double? CatchUpFloor { get; init; }

    /// <summary>The share of its need that the typical agency had had in the window. Null if no standings were used.</summary>
    public double? TypicalFillRate { get; init; }

    public required Pounds Supply { get; init; }

    /// <summary>Food that a steady supply kept for later periods. It is no part of the supply.</summary>
    public Pounds Reserved { get; init; }

    /// <summary>Staff gave this period the food that would have been reserved. Its revisions do the same.</summary>
    public bool ReserveReleased { get; init; }

    /// <summary>What decided the reserve. Null with no steady supply.</summary>
    public string? ReserveBasisJson { get; init; }

    /// <summary>Food that it would have been offered, had later periods not been allocated first.</summary>
    public Pounds HeldLater { get; init; }

    /// <summary>The part of the supply that no earlier period was offered. It follows those periods' revisions.</summary>
    public Pounds NewSupply { get; set; }

    public required Pounds Allocated { get; init; }

    /// <summary>The demand of all agencies that are active and collect in the period, closed ones too.</summary>
    public required Pounds Demand { get; init; }

    /// <summary>From receipts; null while there are none.</summary>
    public Pounds? Collected { get; set; }

    /// <summary>Allocated food that was not collected and went back to stock.</summary>
    public Pounds Returned { get; set; }

    public required double? Efficiency { get; init; }

    public required double Equity { get; init; }

    public required double Utiloquity { get; init; }

    public required double PeopleEquity { get; init; }

    public required string InequityJson { get; init; }

    public required string TradeOffJson { get; init; }

    public required string WarningsJson { get; init; }

    public bool IsLive => Status is RunStatus.Draft or RunStatus.Released;

    /// <summary>A crumb that rounding left behind is not food to share.</summary>
    public bool HasFood => Supply + Reserved >= Pounds.Whole(1);

    public Pounds LeftOver => Supply - Allocated;

    public Pounds Distributed => Allocated - Returned;

    public Metrics Metrics() => new(Efficiency, Equity, Utiloquity, PeopleEquity, Stored<Inequity>(InequityJson));

    public IReadOnlyList<TradeOffPoint> TradeOff() => Stored<List<TradeOffPoint>>(TradeOffJson);

    public ReserveBasis? ReserveBasis() => ReserveBasisJson is null ? null : Stored<ReserveBasis>(ReserveBasisJson);

    public IReadOnlyList<Message> Warnings() => Stored<List<Message>>(WarningsJson);

    private static T Stored<T>(string json) => JsonSerializer.Deserialize<T>(json, Json.Compact) ?? throw new JsonException("A stored run is damaged.");

    internal sealed class Table : IEntityTypeConfiguration<Run>
    {
        public void Configure(EntityTypeBuilder<Run> builder)
        {
            builder.ToTable("runs");
            builder.Property(run => run.Id).ValueGeneratedNever();
            builder.HasIndex(run => new { run.Period, run.Revision }).IsUnique();
            builder.HasIndex(run => run.Period, "one_live_run_a_period").IsUnique()
                .HasFilter("status = 'released' OR (status = 'draft' AND replaces_id IS NULL)");
            builder.HasIndex(run => run.Period, "one_draft_a_period").IsUnique().HasFilter("status = 'draft'");
            builder.HasIndex(run => new { run.Status, run.FirstDay });
        }
    }
}
