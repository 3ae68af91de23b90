using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>The paper's experiments on one network, and how its chosen allocation holds up when the figures turn out differently.</summary>
/// <param name="Deviation">The standard deviation of demand between agencies before any draw, in pounds.</param>
/// <param name="Planned">The chosen allocation on the figures as they are.</param>
internal sealed record Study(
    string Source,
    int Agencies,
    double Supply,
    double Deviation,
    string Policy,
    StudyOptions Options,
    StudyLevel Low,
    StudyLevel High,
    Metrics Planned,
    IReadOnlyList<Robustness> Robustness,
    IReadOnlyList<Message> Warnings)
{
    public const int MostDraws = 100_000;

    /// <summary>Where it was written, once it has been.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public IReadOnlyList<Finding> Findings =>
    [
        new(StudyTopic.Choice, $"Equal shares for all leave {Formatter.Percent(1 - Low.Ours[^1].Efficiency)} of the food unused at low variability, "
            + $"and {Formatter.Percent(1 - High.Ours[^1].Efficiency)} at high. No-waste uses all of it, "
            + $"with equity {Low.NoWaste.Equity:0.000} and {High.NoWaste.Equity:0.000}."),
        new(StudyTopic.Choice, $"No-waste gets {GainOverProRata(Low):N0} more to people than a pro-rata spreadsheet at low "
            + $"variability, and {GainOverProRata(High):N0} more at high."),
        .. Levels().SelectMany(level => new Finding[]
        {
            new(StudyTopic.Models, $"{level.Name} variability. {Verdicts.Lead("the solver's pick", level.Result.OverPick)}"),
            new(StudyTopic.Models, $"{level.Name} variability. {Verdicts.Lead("the narrowest range", level.Result.OverNarrowest)}"),
            new(StudyTopic.Price, $"{level.Name} variability. {Verdicts.Price("the supply", level.Result.BySupply, Options.Price)}"),
            new(StudyTopic.Price, $"{level.Name} variability. {Verdicts.Price("capacity", level.Result.ByCapacity, Options.Price)}"),
        }).OrderBy(finding => finding.Topic),
        new(StudyTopic.Robustness, HowItHoldsUp(Robustness.Single(row => row is { Surprise: Surprise.Both, Error: 0.2 }))),
    ];

    /// <param name="drawDone">Called from any thread, twice the number of draws in all.</param>
    public static Study Of(Network network, StudyOptions options, ParallelOptions threads, Action drawDone)
    {
        IReadOnlyList<Message> warnings = network.WarningsForPlainModel();
        (Problem problem, Policy policy) = (network.Problem, network.Request.Policy);
        var frontier = Frontier.Of(problem);
        var experiments = new Experiments(problem, options, threads, drawDone);
        StudyLevel low = experiments.Run(high: false) ?? throw NeverConstrained(frontier, "low");
        StudyLevel high = experiments.Run(high: true) ?? throw NeverConstrained(frontier, "high");
        double[] chosen = network.RunPounds ?? frontier.Solve(policy).Pounds;
        Message[] unlike = frontier.Regime == Regime.Constrained ? [] :
            [$"Your own figures are {frontier.Regime.Name()}, and the study keeps only constrained draws, so it describes harder periods than this one."];
        return new Study(
            network.Source, problem.Count, problem.Supply, Draws.Deviation(problem.Demands), policy.ToString(), options, low, high,
            problem.Score(chosen), Optimization.Studies.Robustness.Of(problem, chosen, policy, options), [.. warnings, .. unlike]);
    }

    public IReadOnlyList<(string Name, StudyLevel Result)> Levels() => [("Low", Low), ("High", High)];

    private static InputException NeverConstrained(Frontier frontier, string level)
    {
        Problem problem = frontier.Problem;
        double least = Enumerable.Range(0, problem.Count).Min(problem.FillLimit) * problem.Demands.Sum();
        double most = Enumerable.Range(0, problem.Count).Sum(problem.EffectiveDemand);
        Message range = $"between {Pounds.Of(least):N0} and {Pounds.Of(most):N0}";
        Message advice = frontier.Regime switch
        {
            _ when most - least < 2 => Message.Plain(
                "No supply would change that, since every agency can handle the same share of its need: there is no trade-off to study."),
            Regime.Constrained => $"Try a supply {range}, well clear of both. {new AnalysisRemedy.ReduceVariability(level)}",
            _ => $"These figures are {frontier.Regime.Name()}; they are constrained with a supply {range}.",
        };
        return new InputException(
            $"The study keeps only constrained draws, and {Experiments.MostTries:N0} in a row at {level} variability were not. {advice}");
    }

    private Pounds GainOverProRata(StudyLevel level) =>
        Pounds.Of(((level.NoWaste.Efficiency - level.ProRata.Efficiency) ?? 0) * Supply);

    private Message HowItHoldsUp(Robustness row) =>
        $"The {Policy} allocation puts {Formatter.Percent(Planned.Efficiency)} of the food to use, with equity {Planned.Equity:0.000}. If each agency's demand and "
        + $"capacity are typically off by {row.Error:0%}, that becomes {Formatter.Percent(row.Efficiency.Mean)} with equity {row.Equity.Mean:0.000}, "
        + $"and one time in twenty less than {Formatter.Percent(row.Efficiency.OneInTwenty)}. "
        + $"Knowing the true figures would give {Formatter.Percent(row.Efficiency.Hindsight)} with equity {row.Equity.Hindsight:0.000}.";

    internal sealed record Finding(StudyTopic Topic, Message Text);
}

internal enum StudyTopic
{
    Choice,
    Models,
    Price,
    Robustness,
}
