using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.History;

/// <summary>One period, or several rolled up. A roll-up has no revision, policy, regime or θ.</summary>
/// <param name="Periods">How many have a released run. With none, the row only reports food that left outside a plan.</param>
internal sealed record HistoryRow(string Period, DateOnly From, DateOnly To, int Periods, Pounds Supply, Pounds Allocated, Pounds Demand, Metrics Metrics)
{
    public Pounds LeftOver { get; init; }

    /// <summary>What its last period kept for later ones. It is no part of the supply.</summary>
    public Pounds Reserved { get; init; }

    public Pounds? Collected { get; init; }

    public Pounds Returned { get; init; }

    public Pounds HandedOut { get; init; }

    /// <summary>Collected, or presumed so, under a run that was then cancelled.</summary>
    public Pounds FromCancelledRuns { get; init; }

    /// <summary>Food that came back can be allocated again, so only this figure counts it once.</summary>
    public Pounds Distributed => Allocated - Returned + HandedOut + FromCancelledRuns;

    /// <summary>The share of all agencies' need that was met.</summary>
    public double FillRate => Metrics.NeedMet(Allocated.Value, Demand.Value) ?? 0;

    public int? Revision { get; init; }

    public string? Policy { get; init; }

    public Regime? Regime { get; init; }

    public double? Theta { get; init; }

    public double? ThetaLower { get; init; }

    public double? ThetaUpper { get; init; }
}

/// <summary>The released runs over time, and the food that left outside them, oldest first.</summary>
internal static class NetworkHistory
{
    public static IReadOnlyList<HistoryRow> Of(FoodBankDb db, HistoryRange range)
    {
        List<Entry> runs = Released(db, range);
        return Rows(db, range, new Stretch(runs, OffPlan.In(db, range)), Summing(db, runs));
    }

    /// <summary>For beside one agency's figures. It reads no agency's sums, so a roll-up's metrics are not worked out.</summary>
    public static IReadOnlyList<HistoryRow> WithoutMetrics(FoodBankDb db, HistoryRange range) =>
        Rows(db, range, new Stretch(Released(db, range), OffPlan.In(db, range)), _ => []);

    /// <summary>The rows, and the whole range as one more, which is null if there is no row.</summary>
    public static (IReadOnlyList<HistoryRow> Rows, HistoryRow? Total) WithTotal(FoodBankDb db, HistoryRange range)
    {
        var all = new Stretch(Released(db, range), OffPlan.In(db, range));
        Func<List<Entry>, List<AgencySum>> sumsOf = Summing(db, all.Runs);
        List<AgencySum> parts = [];
        List<HistoryRow> rows = Rows(db, range, all, row =>
        {
            List<AgencySum> sums = sumsOf(row);
            parts.AddRange(sums);
            return sums;
        });
        if (rows.Count == 0)
        {
            return (rows, null);
        }

        Pounds notOffered = OffPlan.NotInSupply(db, range, rowOf: _ => "").GetValueOrDefault("");
        return (rows, RollUp(all.Name, all, notOffered, parts.Count > 0 ? AgencySums.Join(parts) : sumsOf(all.Runs)));
    }

    /// <summary>The first and last day of all rows. Null when there is none.</summary>
    public static (DateOnly First, DateOnly Last)? Span(FoodBankDb db)
    {
        List<DateOnly> days = [.. OffPlan.In(db, HistoryRange.All).SelectMany(food => new[] { food.Period.FirstDay, food.Period.LastDay })];
        if (ReleasedRuns.Span(db) is (DateOnly first, DateOnly last))
        {
            days.AddRange(first, last);
        }

        return days.Count == 0 ? null : (days.Min(), days.Max());
    }

    private static List<HistoryRow> Rows(FoodBankDb db, HistoryRange range, Stretch all, Func<List<Entry>, List<AgencySum>> sumsOf)
    {
        ILookup<string, Entry> runs = all.Runs.ToLookup(run => range.RowOf(run.Period));
        ILookup<string, OffPlanFood> offPlan = all.OffPlan.ToLookup(food => range.RowOf(food.Period));
        Dictionary<string, Pounds> notOffered = range.By == Grain.Period ? [] : OffPlan.NotInSupply(db, range, range.RowOf);

        HistoryRow Row(string name)
        {
            var stretch = new Stretch([.. runs[name]], [.. offPlan[name]]);
            return range.By == Grain.Period && stretch.Runs is [Entry run]
                ? stretch.AddOffPlanTo(Single(run))
                : RollUp(name, stretch, notOffered.GetValueOrDefault(name), sumsOf(stretch.Runs));
        }

        return [.. all.Periods.Select(range.RowOf).Distinct().Select(Row)];
    }

    /// <summary>Gives the agencies' sums over any stretch of these runs, and looks the runs' months up once at most.</summary>
    private static Func<List<Entry>, List<AgencySum>> Summing(FoodBankDb db, List<Entry> runs)
    {
        var months = new Lazy<RunMonths>(() => RunMonths.Around(db, runs[0].Period.FirstDay, runs[^1].Period.FirstDay));
        return stretch => stretch.Count == 0
            ? []
            : AgencySums.Of(db, months.Value.Cover(stretch[0].Period.FirstDay, stretch[^1].Period.FirstDay));
    }

    private static List<Entry> Released(FoodBankDb db, HistoryRange range) =>
    [
        .. db.Runs.Where(run => run.Status == RunStatus.Released && run.FirstDay <= range.To && run.LastDay >= range.From)
            .OrderBy(run => run.FirstDay)
            .Select(run => new Entry(
                run.Period, run.Revision, run.Policy, run.Regime, run.Theta, run.ThetaLower, run.ThetaUpper, run.Supply, run.HeldLater, run.NewSupply, run.Allocated, run.Demand,
                run.Collected, run.Returned, run.Efficiency, run.Equity, run.Utiloquity, run.PeopleEquity, run.InequityJson, run.Reserved))
            .AsEnumerable().Where(run => range.Holds(run.Period)),
    ];

    private static HistoryRow Single(Entry run)
    {
        Inequity inequity = JsonSerializer.Deserialize<Inequity>(run.InequityJson, Json.Compact) ?? throw new JsonException("A stored run is damaged.");
        var metrics = new Metrics(run.Efficiency, run.Equity, run.Utiloquity, run.PeopleEquity, inequity);
        return new HistoryRow(run.Period.ToString(), run.Period.FirstDay, run.Period.LastDay, 1, run.Supply, run.Allocated, run.Demand, metrics)
        {
            LeftOver = run.Supply - run.Allocated,
            Reserved = run.Reserved,
            Collected = run.Collected,
            Returned = run.Returned,
            Revision = run.Revision,
            Policy = run.Policy,
            Regime = run.Regime,
            Theta = run.Theta,
            ThetaLower = run.ThetaLower,
            ThetaUpper = run.ThetaUpper,
        };
    }

    /// <summary>Food counts once: the first period's supply and what was new in each later one. Fairness is that of each agency's sums.</summary>
    /// <param name="notOffered">Food that left outside a plan before any of the runs could be offered it.</param>
    private static HistoryRow RollUp(string name, Stretch stretch, Pounds notOffered, List<AgencySum> sums)
    {
        List<Entry> runs = stretch.Runs;
        Pounds allocated = runs.Total(run => run.Allocated);

        // What came back from one period was on offer again in the next, so it is not shipped twice.
        Pounds offeredAgain = runs.SkipLast(1).Total(run => run.Returned);
        Pounds shipped = allocated - offeredAgain + stretch.OffPlan.Total(food => food.Pounds);
        Pounds offered = runs.Take(1).Total(run => run.Supply + run.Reserved + run.HeldLater) + runs.Skip(1).Total(run => run.NewSupply);
        Pounds reserved = runs.TakeLast(1).Total(run => run.Reserved);
        Pounds supply = Pounds.Max(shipped, offered + notOffered - reserved);

        List<AgencySum> counted = [.. sums.Where(sum => sum.CountedDemand > Pounds.Zero)];
        Pounds beyondNeed = counted.Total(sum => Pounds.Max(Pounds.Zero, sum.Pounds - sum.Demand));
        Metrics metrics = Metrics.Of(
            [.. counted.Select(sum => sum.Pounds.Value)], [.. counted.Select(sum => sum.CountedDemand.Value)], [.. counted.Select(sum => sum.CountedCapacity.Value)], supply.Value);
        metrics = metrics with { Efficiency = supply == Pounds.Zero ? null : Math.Max(0, (shipped - beyondNeed).Value / supply.Value) };

        (DateOnly from, DateOnly to) = (stretch.Periods[0].FirstDay, stretch.Periods.Max(period => period.LastDay));
        return stretch.AddOffPlanTo(new HistoryRow(name, from, to, runs.Count, supply, allocated, runs.Total(run => run.Demand), metrics)
        {
            LeftOver = supply - shipped,
            Reserved = reserved,
            Collected = runs.Any(run => run.Collected is not null) ? runs.Total(run => run.Collected ?? Pounds.Zero) : null,
            Returned = runs.Total(run => run.Returned),
        });
    }

    /// <summary>What some periods hold. The runs are in order.</summary>
    private sealed record Stretch(List<Entry> Runs, List<OffPlanFood> OffPlan)
    {
        public List<Period> Periods { get; } =
            [.. Runs.Select(run => run.Period).Union(OffPlan.Select(food => food.Period)).OrderBy(period => period.FirstDay)];

        public string Name => Periods is [Period only] ? $"{only}" : $"{Periods[0]} to {Periods[^1]}";

        public HistoryRow AddOffPlanTo(HistoryRow row) => row with
        {
            HandedOut = OffPlan.Total(food => food.HandedOut),
            FromCancelledRuns = OffPlan.Total(food => food.FromCancelledRuns),
        };
    }

    /// <summary>A run without its long texts.</summary>
    private sealed record Entry(
        Period Period, int Revision, string Policy, Regime Regime, double? Theta, double ThetaLower, double ThetaUpper, Pounds Supply, Pounds HeldLater, Pounds NewSupply,
        Pounds Allocated, Pounds Demand, Pounds? Collected, Pounds Returned, double? Efficiency, double Equity, double Utiloquity, double PeopleEquity, string InequityJson,
        Pounds Reserved);
}
