using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Fills exact shares with whole cases and pounds. Cases go first, since loose food can then make up what they miss.</summary>
internal static class Picker
{
    private const int MostRounds = 12;

    public static Picks Pick(Network network, double[] exact, ShareReason[] reasons)
    {
        Picks picks = Fill(Targets.Open(network, exact, reasons));
        ColdOverflow.Return(picks, ShipTheRest);
        return picks;
    }

    private static Picks Fill(Picks picks)
    {
        if (picks.Baskets.Any(basket => basket.Who.Agency.Previous.Count > 0))
        {
            var revision = new Revision(picks);
            if (revision.RestoreAll() && !CanImprove(picks))
            {
                return picks;
            }

            revision.RestoreWhatFits();
        }

        picks.SearchSteps = SearchSteps(picks);
        Dictionary<int, long>[] routes = Routes(picks);
        CaseDealer.Deal(picks, routes);
        LooseFood.Pour(picks, routes);
        for (int round = 0; round < MostRounds && ImproveInRound(picks, round); round++)
        {
            picks.Situation.Deadline.Check();
        }

        ShipTheRest(picks);
        return picks;
    }

    /// <summary>Unrounded amounts of each group for each basket: the oldest food, in a fair mix, within every limit.</summary>
    private static Dictionary<int, long>[] Routes(Picks picks)
    {
        long[] totals = [.. picks.Remainders().Select(amount => amount.FloorTo(1))];
        long[] shipped = new long[picks.GroupsLeft.Length];
        Dictionary<int, long>[] oldest = Router.Route(picks, totals, []);
        foreach ((int group, long amount) in oldest.SelectMany(route => route))
        {
            shipped[group] += amount;
        }

        return shipped.Count(amount => amount > 0) < 2 ? oldest
            : Router.Route(picks, totals, ShortLists.Of(picks, Mix.Fit(picks, totals, shipped), shipped));
    }

    /// <summary>Ample for a small food bank. For a large one it keeps the time in step with the number of agencies.</summary>
    private static long SearchSteps(Picks picks) => 1_000_000 + (200L * picks.Baskets.Length);

    /// <summary>Earlier lines are reopened for a chain only if someone is a whole case short.</summary>
    private static bool CanImprove(Picks picks)
    {
        ColdOverflow.TakeBack(picks);
        picks.SearchSteps = picks.Baskets.Any(basket => basket.Shortfall >= picks.Situation.LargestUnit - Basket.Margin) ? SearchSteps(picks) : 0;
        return Improve(picks);
    }

    /// <summary>Cold food gets its visits after the first round, so that the later ones fill exactly the room that is left.</summary>
    private static bool ImproveInRound(Picks picks, int round)
    {
        bool changed = Improve(picks);
        if (round > 0 || picks.Baskets.All(basket => basket.Who.VisitRoom == Recipient.NoVisitRoom))
        {
            return changed;
        }

        ColdOverflow.TakeBack(picks);
        return true;
    }

    /// <returns>Whether it changed anything.</returns>
    private static bool Improve(Picks picks)
    {
        long before = picks.Changes;
        ShipTheRest(picks);
        LooseForCases.Exchange(picks);
        PinnedCases.Fit(picks);
        OldestFirst.Exchange(picks);
        Balance.Restore(picks);
        CaseSizes.TradeUp(picks);
        return picks.Changes != before;
    }

    private static void ShipTheRest(Picks picks)
    {
        SpareCases.Place(picks);
        LooseFood.Sweep(picks);
    }
}
