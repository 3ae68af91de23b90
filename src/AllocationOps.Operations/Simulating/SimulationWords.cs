using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Simulating;

/// <summary>One figure of every scenario, for a table. A cell may have a second, smaller line.</summary>
internal sealed record SimulationRow(string Label, Func<Scenario, string?> Figure, Func<Scenario, string?> Detail);

/// <summary>A simulation's figures in words, for the terminal and the console alike.</summary>
internal static class SimulationWords
{
    public static string Introduction(SimulationResult result, Formatter format) =>
        $"{format.RoundedWeight(result.Supply.Value)} shared over {Words.Count(result.Periods, result.Cadence.Unit())}, "
        + $"from {format.Day(result.From)} to {format.Day(result.To)}, under {result.Policy}. "
        + $"Catch-up looks back {result.CatchUpDays} days, and a steady supply looks ahead {result.SteadyDays}.";

    public static IReadOnlyList<SimulationRow> Rows(SimulationResult result, Formatter format)
    {
        string unit = result.Cadence.Unit();
        string? Weight(Pounds? pounds) => pounds is Pounds known ? format.RoundedWeight(known.Value) : null;
        string? InPeriods(Pounds? held) =>
            held is Pounds pounds && result.Supply > Pounds.Zero ? $"{pounds.Value * result.Periods / result.Supply.Value:0.0} {unit}s' food" : null;
        static string? Points(double? change, string pattern) => change is double known ? $"{(100 * known).ToString(pattern, Formatter.InPounds.Culture)} points" : null;
        static string? Share(double? share) => share is null ? null : Formatter.Percent(share);

        return
        [
            new("Fairness (equity)", scenario => $"{scenario.Equity:0.000}", _ => null),
            new("Worst-served agency", scenario => Share(scenario.WorstServed.FillRate), scenario => scenario.WorstServed.Name),
            new($"Leanest {unit}", scenario => Share(scenario.Leanest?.FillRate), scenario => scenario.Leanest?.Period),
            new($"Change from {unit} to {unit}", scenario => Points(scenario.MeanChange, "0.0"), _ => null),
            new("Food shipped", scenario => Weight(scenario.Shipped), _ => null),
            new("Food expired", scenario => Weight(scenario.Expired), _ => null),
            new("Most food held", scenario => Weight(scenario.MostHeld), scenario => InPeriods(scenario.MostHeld)),
            new("Gains most", scenario => Points(scenario.GainsMost?.Change, "+0.0"), scenario => scenario.GainsMost?.Name),
            new("Loses most", scenario => Points(scenario.LosesMost?.Change, "0.0"), scenario => scenario.LosesMost?.Name),
        ];
    }
}
