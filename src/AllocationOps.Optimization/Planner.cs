using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Planning.Metric;
using AllocationOps.Optimization.Planning.Picking;
using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization;

/// <summary>
/// Turns one period's agencies and lots into a plan that the warehouse can pick: first each agency's exact share, then the cases
/// and pounds that fill it. Each method throws <see cref="PlanningException"/> or <see cref="ImpossiblePinException"/>.
/// </summary>
internal static class Planner
{
    public static Plan Plan(PlanRequest request)
    {
        if (new MergedRecords(request) is { KeepFood: true } merged)
        {
            Plan split = merged.Split(Plan(merged.Joined()));
            PlanCheck.Verify(request, split);
            return split;
        }

        if (request.Unit == WeightUnit.Kg)
        {
            Plan metric = new MetricPlanning(request).Plan(PlanInWholeUnits);
            PlanCheck.Verify(request, metric);
            return metric;
        }

        return PlanInWholeUnits(request);
    }

    /// <summary>Each agency's unrounded pounds under the request's policy, in the request's order. Far quicker than a plan.</summary>
    public static double[] Totals(PlanRequest request)
    {
        var network = new Network(new Situation(request));
        Network alone = CatchUp.Without(network);
        ITradeOff tradeOff = TradeOffOf(alone, request.Policy);
        return PoundsOf(network.Situation, CatchUp.Apply(network, alone.Situation, tradeOff, tradeOff.Solve(request.Policy)));
    }

    /// <summary>Points along the whole trade-off, whatever the request's policy, and before catch-up.</summary>
    /// <param name="progress">Told the share of the work that is done, from 0 to 1.</param>
    public static Preview Preview(PlanRequest request, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var situation = new Situation(request, cancellation: cancellation);
        ITradeOff tradeOff = TradeOffOf(new Network(situation), Policy.NoWaste);
        IReadOnlyList<Stop> stops = tradeOff.Stops(share => progress?.Report(share / 2));
        List<PreviewPoint> points = [];
        foreach ((Policy policy, IReadOnlyList<string> landmarks, Shares shares) in stops)
        {
            double[] pounds = PoundsOf(situation, shares);
            Metrics metrics = situation.Score(shares.Added);
            points.Add(new PreviewPoint(policy.ToString(), landmarks, shares.Optimal(), Allocated(situation, pounds), metrics, pounds));
            progress?.Report(0.5 + (0.5 * points.Count / stops.Count));
        }

        bool[] takesPart = situation.InRequestOrder(_ => true, (_, _) => false);
        return new Preview(tradeOff.Regime, tradeOff.ThetaLower, tradeOff.ThetaUpper, tradeOff is LimitedTradeOff, takesPart, points);
    }

    /// <summary>Takes the weights as hundredths of the request's unit.</summary>
    private static Plan PlanInWholeUnits(PlanRequest request)
    {
        var situation = new Situation(request);
        var network = new Network(situation);
        Network alone = CatchUp.Without(network);
        ITradeOff tradeOff = TradeOffOf(alone, request.Policy);
        Shares usual = tradeOff.Solve(request.Policy);
        Shares exact = CatchUp.Apply(network, alone.Situation, tradeOff, usual);
        var bottlenecks = new Bottlenecks(network, exact);
        Picks picks = Picker.Pick(network, exact.Added, bottlenecks.Reasons);
        long[] owed = Carry.Over(picks);
        PlanShare[] shares = situation.InRequestOrder(
            who => ShareOf(picks.Baskets[who.Index], owed[who.Index], bottlenecks.Reasons[who.Index], exact.CaughtUp?[who.Index]),
            ShareOfLeftOut);
        Metrics metrics = situation.Score([.. picks.Baskets.Select(basket => (double)basket.Total)]);
        var plan = new Plan
        {
            Regime = tradeOff.Regime,
            Theta = usual.Optimal()?.Theta,
            ThetaLower = tradeOff.ThetaLower,
            ThetaUpper = tradeOff.ThetaUpper,
            LimitsBind = situation.LeftOut.Values.Any(reason => reason is ShareReason.NothingEligible or ShareReason.NothingInDate)
                || (tradeOff is LimitedTradeOff && !IsPlain(alone.Situation, usual)),
            Metrics = metrics,
            Shares = shares,
            Leftovers = Leftovers(situation, shares, bottlenecks),
            TradeOff = [.. tradeOff.Stops(null).Select(stop => TradeOffPointAt(alone.Situation, stop))],
            Warnings = [.. Warnings(alone.Situation, tradeOff, usual, exact, metrics)],
        };
        PlanCheck.Verify(request with { Unit = WeightUnit.Lb }, plan);
        return plan;
    }

    private static ITradeOff TradeOffOf(Network network, Policy policy)
    {
        network.Situation.Deadline.Check();
        Pins.RequirePossible(network.Situation);
        var plain = new PlainTradeOff(network.Situation);
        return plain.Holds(network, policy) ? plain : new LimitedTradeOff(network);
    }

    private static bool IsPlain(Situation situation, Shares exact) =>
        Frontier.Of(situation.Problem).Solve(situation.Request.Policy).Pounds.Zip(situation.Totals(exact.Added))
            .All(pounds => Math.Abs(pounds.First - pounds.Second) <= 1e-7 * (1 + pounds.First));

    private static double[] PoundsOf(Situation situation, Shares shares) => situation.InRequestOrder(
        who => (who.Kept + shares.Added[who.Index]) / 100, (agency, _) => agency.Kept.Total(line => line.Pounds).Value);

    /// <summary>To a millionth of a pound, so that a sum of thirds reads as the whole.</summary>
    private static double Allocated(Situation situation, double[] pounds) => Math.Min(situation.Supply, Math.Round(CompensatedSum.Of(pounds), 6));

    private static TradeOffPoint TradeOffPointAt(Situation situation, Stop stop)
    {
        Metrics metrics = situation.Score(stop.Shares.Added);
        double allocated = Allocated(situation, PoundsOf(situation, stop.Shares));
        return new TradeOffPoint(stop.Policy.ToString(), stop.Landmarks, allocated, metrics.Efficiency, metrics.Equity, metrics.Utiloquity);
    }

    private static PlanShare ShareOf(Basket basket, long owed, ShareReason reason, CaughtUp? caughtUp)
    {
        Recipient who = basket.Who;
        bool roundedAway = who.Kept + basket.Total == 0 && basket.Exact > 0 && reason is not (ShareReason.Pinned or ShareReason.Capacity);
        bool needNotQuiteMet = reason == ShareReason.NeedMet && who.Kept + basket.Total <= who.Demand - Batch.Pound;
        return new PlanShare(
            who.Agency.Id,
            (who.Kept + basket.Exact) / 100,
            new Pounds(who.Kept + basket.Total),
            new Pounds(owed),
            roundedAway || needNotQuiteMet ? ShareReason.Rounding : reason,
            who.Agency.Kept.Concat(VisitSplit.Lines(basket)).Merged())
        {
            CatchUp = Pounds.Of((caughtUp?.Moved ?? 0) / 100),
        };
    }

    private static PlanShare ShareOfLeftOut(PlanAgency agency, ShareReason reason)
    {
        Pounds kept = agency.Kept.Total(line => line.Pounds);
        return new PlanShare(agency.Id, kept.Value, kept, agency.Owed, reason, agency.Kept.Merged());
    }

    private static SortedDictionary<long, LeftoverReason> Leftovers(Situation situation, PlanShare[] shares, Bottlenecks bottlenecks)
    {
        Dictionary<long, Batch> batches = situation.Batches.ToDictionary(batch => batch.Lot.Id);
        Dictionary<long, long> left = situation.Request.Lots.ToDictionary(lot => lot.Id, lot => lot.Pounds.Hundredths);
        foreach (PlanLine line in shares.SelectMany(share => share.Lines))
        {
            left[line.LotId] -= line.Pounds.Hundredths;
        }

        var ofGroup = new LeftoverReason?[situation.Groups.Count];
        return new(left.Where(lot => lot.Value > 0).ToDictionary(lot => lot.Key, lot =>
            batches.TryGetValue(lot.Key, out Batch? batch) && lot.Value >= batch.Unit
                ? ofGroup[batch.Group.Index] ??= bottlenecks.ReasonFor(batch.Group)
                : LeftoverReason.Rounding));
    }

    private static IEnumerable<Message> Warnings(Situation situation, ITradeOff tradeOff, Shares exact, Shares caughtUp, Metrics metrics)
    {
        if (exact.FavoursSmallAgencies)
        {
            double[] noWaste = situation.Totals(tradeOff.Solve(Policy.NoWaste).Added);
            yield return LowTheta.Warning(situation.Problem, situation.Totals(exact.Added), noWaste,
                [.. situation.Recipients.Select(who => who.Agency.Name)]);
        }

        Recipient[] unpinned = [.. situation.Recipients.Where(who => !who.IsFixed)];
        bool GetsNothing(Recipient who, Shares shares) => who.Kept + shares.Added[who.Index] < 1;
        if (situation.Recipients.Exists(who => who.IsPinned) && Array.TrueForAll(unpinned, who => GetsNothing(who, exact))
            && tradeOff.Solve(Policy.NoWaste) is Shares most && Array.FindAll(unpinned, who => GetsNothing(who, most)) is [Recipient first, ..] blocking
            && blocking.Length < unpinned.Length)
        {
            yield return $"The pins leave no food that {first.Agency.Name}{(blocking.Length > 1 ? $" and {blocking.Length - 1} more" : "")} can take, "
                + $"so to keep shares even the policy gives the other agencies none. Lower a pin, leave out those who can take nothing, or use no-waste.";
        }

        Policy policy = situation.Request.Policy;
        if (policy.Kind == PolicyKind.MinEquity && metrics.Equity < policy.Value - 0.005)
        {
            string cause = situation.Score(exact.Added).Equity < policy.Value - 0.005 ? "pins or food already promised"
                : situation.Score(caughtUp.Added).Equity < policy.Value - 0.005 ? "catch-up, which evens out shares over several periods"
                : $"rounding to whole cases and {new Formatter(situation.Request.Unit).Units}";
            yield return $"Equity is {metrics.Equity:0.000}, below the policy's {policy.Value}, because of {cause}.";
        }
    }
}
