using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Replaying;

namespace AllocationOps.Operations.Simulating;

/// <param name="Supply">The opening stock and the donations of all periods.</param>
internal sealed record SimulationResult(
    DateOnly From,
    DateOnly To,
    Cadence Cadence,
    int Periods,
    string Policy,
    int CatchUpDays,
    double Floor,
    int SteadyDays,
    Pounds Supply,
    IReadOnlyList<Scenario> Scenarios,
    IReadOnlyList<string> Warnings)
{
    public Scenario this[ScenarioKind kind] => Scenarios.Single(scenario => scenario.Kind == kind);

    public static SimulationResult Of(Simulation simulation, Dictionary<ScenarioKind, Outcome> outcomes)
    {
        (ReplayInput input, ReplayTerms terms) = (simulation.Input, simulation.Terms);
        outcomes[ScenarioKind.Limit] = outcomes[ScenarioKind.Both].InHindsight();
        if (simulation.Actual is Outcome actual)
        {
            outcomes[ScenarioKind.Actual] = actual;
        }

        IEnumerable<Scenario> scenarios = outcomes.OrderBy(pair => pair.Key)
            .Select(pair => Scenario.Of(pair.Key, pair.Value, outcomes[ScenarioKind.Alone], simulation.Names));
        return new SimulationResult(
            input.Periods[0].FirstDay, input.Periods[^1].LastDay, input.Periods[0].Cadence, input.Periods.Count, $"{input.Everything.Policy}",
            terms.CatchUpDays, terms.Floor, terms.SteadyDays, input.Everything.Lots.Total(lot => lot.Pounds), [.. scenarios], [.. Caveats(simulation)]);
    }

    private static IEnumerable<string> Caveats(Simulation simulation)
    {
        int days = simulation.Input.Periods.Sum(period => period.DayCount);
        int? withRuns = simulation.Actual?.Periods.Sum(row => row.Period.DayCount);
        if (withRuns < days)
        {
            yield return $"Released runs cover only {withRuns} of these {days} days, so what happened cannot be compared with the rest.";
        }

        if (days < 3 * simulation.Terms.SteadyDays)
        {
            yield return $"This covers only {Words.Count(days, "day")}. The settings need a few months to show what they do.";
        }
    }
}
