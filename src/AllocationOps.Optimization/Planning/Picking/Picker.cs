using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Fills exact shares with whole cases and pounds. Cases go first, since loose food can then make up what they miss.</summary>
internal static class Picker
{
    private const int MostRounds = 12;

    public static Picks Pick(Network network, double[] exact, ShareReason[] reasons)
    {
        Picks FairMix()
        {
            Picks first = Targets.Open(network, exact, reasons);
            Fill(first);
            return Finish(first, revision: null);
        }

        Picks picks = Targets.Open(network, exact, reasons);
        Revision? revision = picks.Baskets.Any(basket => basket.Who.Agency.Previous.Count > 0) ? new Revision(picks) : null;
        if (revision?.RestoreAll() == true && !CanImprove(picks))
        {
            return Finish(picks, revision);
        }

        revision?.RestoreWhatFits();
        Fill(picks);
        Finish(picks, revision);
        if (revision is null || IsWorthTelling(revision, FairMix))
        {
            return WishTrades.Make(picks, revision, FairMix);
        }

        Picks unchanged = Targets.Open(network, exact, reasons);
        revision = new Revision(unchanged);
        revision.RestoreAll();
        return Finish(unchanged, revision);
    }

    /// <summary>
    /// The smallest line leaves a few agencies a few pounds off. A revision that only tries its luck at those gaps again is not made.
    /// </summary>
    private static bool IsWorthTelling(Revision revision, Func<Picks> fairMix)
    {
        bool FirstRunGivesTheEarlierLines() => WishTrades.Make(fairMix(), revision: null, fairMix).Baskets.All(revision.LeavesAlone);

        return !revision.GainsLessThan(lines: 1) && !(revision.GainsLessThan(lines: 10) && FirstRunGivesTheEarlierLines());
    }

    private static void Fill(Picks picks)
    {
        picks.SearchSteps = SearchSteps(picks);
        (Dictionary<int, long>[] routes, List<Portion> shortLists) = Routes(picks);
        ILookup<(Basket, LotGroup), Portion> wishes = shortLists.ToLookup(portion => (portion.Basket, portion.Shelf.Group));
        CaseDealer.Deal(picks, routes, wishes);
        LooseFood.Pour(picks, routes, wishes);
        for (int round = 0; round < MostRounds && ImproveInRound(picks, round); round++)
        {
            picks.Situation.Deadline.Check();
        }

        ShipTheRest(picks);
    }

    /// <summary>Unrounded amounts of each group for each basket: the oldest food, in a fair mix, within every limit.</summary>
    private static (Dictionary<int, long>[] Routes, List<Portion> ShortLists) Routes(Picks picks)
    {
        long[] totals = [.. picks.Remainders().Select(amount => amount.FloorTo(1))];
        long[] shipped = new long[picks.GroupsLeft.Length];
        Dictionary<int, long>[] oldest = Router.Oldest(picks, totals);
        foreach ((int group, long amount) in oldest.SelectMany(route => route))
        {
            shipped[group] += amount;
        }

        if (picks.Shelves.Where((_, group) => shipped[group] > 0).Sum(shelves => shelves.Length) < 2)
        {
            return (oldest, []);
        }

        List<Portion> shortLists = ShortLists.Of(picks, Mix.Fit(picks, totals, shipped), shipped);
        IEnumerable<Preference> preferences = shortLists.GroupBy(
            portion => (portion.Basket, portion.Shelf.Group),
            (key, portions) => new Preference(key.Basket, key.Group, portions.Sum(portion => portion.Amount), Wish.Mix));

        // Dates multiply the groups, and weighing the age of them all a second time is slow.
        return (picks.Situation.HasDates ? Router.Route(picks, totals, preferences, shipped) : Router.Route(picks, totals, preferences), shortLists);
    }

    /// <summary>Comes last, since every other pass may take a product's last case, leave a small line or overfill a visit.</summary>
    private static Picks Finish(Picks picks, Revision? revision)
    {
        Holders Open() => new(picks, [.. picks.Baskets.Where(basket => revision?.LeavesAlone(basket) != true)]);

        ColdOverflow.Return(picks, ShipTheRest);
        if (revision is not null)
        {
            EvenTrades.Undo(picks, Open(), revision);
        }

        new MissingProducts(picks, Open()).Trade();
        long unshipped = picks.Unshipped;
        new SmallLines(picks, Open()).Remove();

        // Food that was given up may make room for a case, or a line worth picking for somebody else.
        if (picks.Unshipped > unshipped)
        {
            ShipTheRest(picks);
            new SmallLines(picks, Open()).Remove();
        }

        while (ColdOverflow.TakeBack(picks))
        {
            new SmallLines(picks, Open()).Remove();
        }

        return picks;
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
