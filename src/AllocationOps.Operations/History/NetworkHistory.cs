using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.History;

/// <summary>One period, or several rolled up. A roll-up has no revision, policy, regime or θ.</summary>
internal sealed record HistoryRow(string Period, DateOnly From, DateOnly To, int Periods, Pounds Supply, Pounds Allocated, Pounds Demand, Metrics Metrics)
{
    public Pounds LeftOver { get; init; }

    public Pounds? Collected { get; init; }

    public Pounds Returned { get; init; }

    /// <summary>Food that came back can be allocated again, so only this figure counts it once.</summary>
    public Pounds Distributed => Allocated - Returned;

    /// <summary>The share of all agencies' need that was met.</summary>
    public double FillRate => Metrics.NeedMet(Allocated.Value, Demand.Value) ?? 0;

    public int? Revision { get; init; }

    public string? Policy { get; init; }

    public Regime? Regime { get; init; }

    public double? Theta { get; init; }

    public double? ThetaLower { get; init; }

    public double? ThetaUpper { get; init; }
}

/// <summary>The released runs over time, oldest first.</summary>
internal static class NetworkHistory
{
    public static IReadOnlyList<HistoryRow> Of(FoodBankDb db, HistoryRange range)
    {
        List<Entry> runs = Released(db, range);
        return Rows(range, runs, Summing(db, runs));
    }

    /// <summary>For beside one agency's figures. It reads no agency's sums, so a roll-up's metrics are not worked out.</summary>
    public static IReadOnlyList<HistoryRow> WithoutMetrics(FoodBankDb db, HistoryRange range) => Rows(range, Released(db, range), _ => []);

    /// <summary>The rows, and the whole range as one more, which is null if it has no run.</summary>
    public static (IReadOnlyList<HistoryRow> Rows, HistoryRow? Total) WithTotal(FoodBankDb db, HistoryRange range)
    {
        List<Entry> runs = Released(db, range);
        Func<List<Entry>, List<AgencySum>> sumsOf = Summing(db, runs);
        List<AgencySum> parts = [];
        List<HistoryRow> rows = Rows(range, runs, row =>
        {
            List<AgencySum> sums = sumsOf(row);
            parts.AddRange(sums);
            return sums;
        });
        return (rows, runs.Count == 0 ? null : RollUp(Span(runs), runs, parts.Count > 0 ? AgencySums.Join(parts) : sumsOf(runs)));
    }

    private static List<HistoryRow> Rows(HistoryRange range, List<Entry> runs, Func<List<Entry>, List<AgencySum>> sumsOf) => range.By == Grain.Period
        ? [.. runs.Select(Single)]
        : [.. runs.GroupBy(run => range.RowOf(run.Period), (name, row) => RollUp(name, [.. row], sumsOf([.. row])))];

    private static string Span(List<Entry> runs) => runs.Count == 1 ? $"{runs[0].Period}" : $"{runs[0].Period} to {runs[^1].Period}";

    /// <summary>Gives the agencies' sums over any stretch of these runs, and looks the runs' months up once at most.</summary>
    private static Func<List<Entry>, List<AgencySum>> Summing(FoodBankDb db, List<Entry> runs)
    {
        var months = new Lazy<RunMonths>(() => RunMonths.Around(db, runs[0].Period.FirstDay, runs[^1].Period.FirstDay));
        return stretch => AgencySums.Of(db, months.Value.Cover(stretch[0].Period.FirstDay, stretch[^1].Period.FirstDay));
    }

    private static List<Entry> Released(FoodBankDb db, HistoryRange range) =>
    [
        .. db.Runs.Where(run => run.Status == RunStatus.Released && run.FirstDay <= range.To && run.LastDay >= range.From)
            .OrderBy(run => run.FirstDay)
            .Select(run => new Entry(
                run.Period, run.Revision, run.Policy, run.Regime, run.Theta, run.ThetaLower, run.ThetaUpper, run.Supply, run.HeldLater, run.NewSupply, run.Allocated, run.Demand,
                run.Collected, run.Returned, run.Efficiency, run.Equity, run.Utiloquity, run.PeopleEquity, run.InequityJson))
            .AsEnumerable().Where(run => range.Holds(run.Period)),
    ];

    private static HistoryRow Single(Entry run)
    {
        Inequity inequity = JsonSerializer.Deserialize<Inequity>(run.InequityJson, Json.Compact) ?? throw new JsonException("A stored run is damaged.");
        var metrics = new Metrics(run.Efficiency, run.Equity, run.Utiloquity, run.PeopleEquity, inequity);
        return new HistoryRow(run.Period.ToString(), run.Period.FirstDay, run.Period.LastDay, 1, run.Supply, run.Allocated, run.Demand, metrics)
        {
            LeftOver = run.Supply - run.Allocated,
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
    private static HistoryRow RollUp(string name, List<Entry> runs, List<AgencySum> sums)
    {
        Pounds allocated = runs.Total(run => run.Allocated);

        // What came back from one period was on offer again in the next, so it is not shipped twice.
        Pounds offeredAgain = runs.SkipLast(1).Total(run => run.Returned);
        Pounds shipped = allocated - offeredAgain;
        Pounds supply = Pounds.Max(shipped, runs[0].Supply + runs[0].HeldLater + runs.Skip(1).Total(run => run.NewSupply));

        List<AgencySum> counted = [.. sums.Where(sum => sum.CountedDemand > Pounds.Zero)];
        Pounds beyondNeed = counted.Total(sum => Pounds.Max(Pounds.Zero, sum.Pounds - sum.Demand));
        Metrics metrics = Metrics.Of(
            [.. counted.Select(sum => sum.Pounds.Value)], [.. counted.Select(sum => sum.CountedDemand.Value)], [.. counted.Select(sum => sum.CountedCapacity.Value)], supply.Value);
        metrics = metrics with { Efficiency = supply == Pounds.Zero ? null : Math.Max(0, (shipped - beyondNeed).Value / supply.Value) };

        return new HistoryRow(name, runs[0].Period.FirstDay, runs[^1].Period.LastDay, runs.Count, supply, allocated, runs.Total(run => run.Demand), metrics)
        {
            LeftOver = supply - shipped,
            Collected = runs.Any(run => run.Collected is not null) ? runs.Total(run => run.Collected ?? Pounds.Zero) : null,
            Returned = runs.Total(run => run.Returned),
        };
    }

    /// <summary>A run without its long texts.</summary>
    private sealed record Entry(
        Period Period, int Revision, string Policy, Regime Regime, double? Theta, double ThetaLower, double ThetaUpper, Pounds Supply, Pounds HeldLater, Pounds NewSupply,
        Pounds Allocated, Pounds Demand, Pounds? Collected, Pounds Returned, double? Efficiency, double Equity, double Utiloquity, double PeopleEquity, string InequityJson);
}
