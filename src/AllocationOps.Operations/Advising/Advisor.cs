using System.Diagnostics;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Advising;

/// <summary>Answers "what if" by changing one figure of a period and solving it again under the same policy.</summary>
internal sealed class Advisor
{
    private const int InTheSummary = 3;

    private static readonly double[] SupplyIncreases = [0.1, 0.25, 0.5];

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly PlanRequest request;
    private readonly AdviceOptions options;
    private readonly CancellationToken cancellation;
    private readonly bool hasLimits;

    // An agency that can take nothing on offer is scored too, with nothing: a freezer may be what lets it in.
    private readonly int[] scored;
    private bool outOfTime;

    private Advisor(PlanRequest request, AdviceOptions options, CancellationToken cancellation)
    {
        this.request = request with { Agencies = [.. request.Agencies.OrderBy(agency => agency.Id, StringComparer.Ordinal)] };
        (this.options, this.cancellation, hasLimits) = (options, cancellation, Limits.Any(request));
        scored = [.. this.request.Agencies.Index().Where(row => row.Item.Demand > Pounds.Zero && row.Item.Capacity != Pounds.Zero).Select(row => row.Index)];
    }

    /// <summary>Gives what it has when time runs out, with a warning; it fails only if the period itself could not be solved by then.</summary>
    public static Advice Advise(PlanRequest request, AdviceOptions options, CancellationToken cancellation = default) =>
        new Advisor(request, options, cancellation).Advise(SupplyIncreases);

    /// <summary>Sentences for a run's staff summary. The summary matters more than they do, so a solver's failure only leaves them out.</summary>
    public static IReadOnlyList<Message> TopThree(StoredRun stored, AdviceOptions options)
    {
        if (options.TimeLimit == TimeSpan.Zero)
        {
            return [];
        }

        var seeMore = new AnalysisRemedy.SeeFullAdvice($"{stored.Run.Period}");
        try
        {
            Advice advice = new Advisor(RunSnapshot.Request(stored), options, CancellationToken.None).Advise([]);
            IEnumerable<Message> best = advice.Ranked.Take(InTheSummary).Select(change => change.Text);
            Message hurried = $"There was time to try only {Words.Count(advice.Tried, "change")}. {seeMore}";
            return advice.Warnings.Count == 0 ? [.. best] : [.. best, hurried];
        }
        catch (Exception error) when (error is OperationException or PlanningException or ImpossiblePinException)
        {
            return [$"This could not be worked out in time for the summary. {seeMore}"];
        }
    }

    private Advice Advise(double[] supplyIncreases)
    {
        var moreTime = new AnalysisRemedy.AllowMoreTime();
        Solved now = Solve(request)
            ?? throw new OperationException($"The period could not be solved within {options.TimeLimit.TotalSeconds:0.###} s. {moreTime}");
        IReadOnlyList<Candidate> candidates = Shortlist.Ranked([.. scored.Select(i => request.Agencies[i])], request.Lots, now.Pounds, options.Step);
        Advice.MoreFood[] food =
            [.. supplyIncreases.Where(_ => now.Result.Supply > 0).Select(increase => MoreFood(now, increase)).OfType<Advice.MoreFood>()];
        Advice.MoreSpace[] tried = [.. candidates.Take(options.Shortlist).Select(candidate => MoreSpace(now, candidate)).OfType<Advice.MoreSpace>()];
        int planned = Math.Min(options.Shortlist, candidates.Count);
        Message[] warnings = outOfTime ? [$"Time ran out after {tried.Length:N0} of {planned:N0} changes, the likeliest first. {moreTime}"] : [];
        return new Advice(
            request.Policy.ToString(), options.Step, now.Result, candidates.Count, tried.Length,
            [.. tried.Where(change => change.Gain > 1e-9).OrderByDescending(change => Math.Round(change.Gain, 12)).ThenBy(change => change.Agency, StringComparer.Ordinal)],
            food, warnings);
    }

    private Advice.MoreSpace? MoreSpace(Solved now, Candidate candidate)
    {
        PlanAgency[] agencies = [.. request.Agencies];
        PlanAgency agency = agencies[scored[candidate.Agency]];
        agencies[scored[candidate.Agency]] = candidate.Space switch
        {
            Space.Capacity => agency with { Capacity = agency.Capacity + options.Step },
            Space.Freezer => agency with { Frozen = agency.Frozen + options.Step },
            _ => agency with { Refrigerated = agency.Refrigerated + options.Step },
        };
        if (Solve(request with { Agencies = agencies }) is not Solved then)
        {
            return null;
        }

        (double before, double after) = (now.Pounds[candidate.Agency] / agency.Demand.Value, then.Pounds[candidate.Agency] / agency.Demand.Value);
        double equityGain = then.Result.Metrics.Equity - now.Result.Metrics.Equity, more = MoreAllocated(now, then);
        string what = candidate.Space == Space.Capacity ? "capacity" : $"{candidate.Space.Name()} space";
        (string from, string to) = (Formatter.Percent(before), Formatter.Percent(after));
        string fill = $"take it from {from} to {to} of its need";
        Message waste = $"leave {Pounds.Of(Math.Abs(more)):N0} {(more > 0 ? "less" : "more")} food over";
        Message effects = (FillChanges: from != to, WasteChanges: Math.Abs(more) >= 0.5) switch
        {
            (true, true) => $"{fill}, {Fairness(now, then)} and {waste}",
            (true, false) => $"{fill} and {Fairness(now, then)}",
            (false, true) => $"{Fairness(now, then)} and {waste}",
            _ => Message.Plain(Fairness(now, then)),
        };
        Message text = $"{options.Step} more {what} at {agency.Name} would {effects}.";
        return new Advice.MoreSpace(
            agency.Id, agency.Name, candidate.Space, before, after, equityGain, more, equityGain + (more / now.Result.Supply), then.Result, text);
    }

    private Advice.MoreFood? MoreFood(Solved now, double increase)
    {
        if (Solve(request with { Lots = [.. request.Lots.Select(lot => lot with { Pounds = Pounds.Of(lot.Pounds.Value * (1 + increase)) })] }) is not Solved then)
        {
            return null;
        }

        double offered = then.Result.Supply - now.Result.Supply, more = MoreAllocated(now, then);
        Message sent = offered - more < 0.5 ? Message.Plain("all go out") : $"send out {Pounds.Of(more):N0} more";
        string needMet = $"meet {Formatter.Percent(then.Result.NeedMet)} of the need instead of {Formatter.Percent(now.Result.NeedMet)}";
        Message effect = more < 0.5
            ? Message.Plain("would all be left over: under this policy the agencies can take no more")
            : $"would {sent}, {needMet}, and {Fairness(now, then)}";
        Message text = $"{Formatter.Percent(increase)} more food ({Pounds.Of(offered):N0}) {effect}.";
        return new Advice.MoreFood(increase, offered, more, then.Result, text);
    }

    private static double MoreAllocated(Solved now, Solved then) => Math.Round(then.Result.Allocated - now.Result.Allocated, 4) + 0.0;

    /// <summary>Equity as staff know it, and only its change: its level before rounding would contradict the run's own figure.</summary>
    private static string Fairness(Solved now, Solved then)
    {
        double points = 100 * (then.Result.Metrics.Equity - now.Result.Metrics.Equity), size = Math.Abs(points);
        return size < 1e-4 ? "leave fairness as it is"
            : $"{(points > 0 ? "raise" : "lower")} fairness by {size.ToString(size >= 1 ? "0.0" : size >= 0.01 ? "0.00" : "0.0000")} points";
    }

    /// <summary>Null when time has run out.</summary>
    private Solved? Solve(PlanRequest changed)
    {
        cancellation.ThrowIfCancellationRequested();
        TimeSpan left = options.TimeLimit - Stopwatch.GetElapsedTime(started);
        if (outOfTime |= left <= TimeSpan.Zero)
        {
            return null;
        }

        Problem problem = PlainProblem.Of([.. scored.Select(i => changed.Agencies[i])], changed.Lots.Total(lot => lot.Pounds).Value);
        try
        {
            double[] pounds = hasLimits ? WithinLimits(changed with { TimeLimit = left }) : Frontier.Of(problem).Solve(changed.Policy).Pounds;
            double allocated = Math.Min(CompensatedSum.Of(pounds), problem.Supply), needMet = problem.Count == 0 ? 0 : allocated / problem.Demands.Sum();
            return new Solved(pounds, new Advice.Result(problem.Supply, allocated, problem.Supply - allocated, needMet, problem.Score(pounds)));
        }
        catch (PlanningException) when (Stopwatch.GetElapsedTime(started) >= options.TimeLimit)
        {
            outOfTime = true;
            return null;
        }
    }

    private double[] WithinLimits(PlanRequest changed)
    {
        double[] totals = Planner.Totals(changed);
        return [.. scored.Select(i => totals[i])];
    }

    private sealed record Solved(double[] Pounds, Advice.Result Result);
}
