namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Turns the fair mix, which has a little of everything for everyone, into a few products a category for each agency, and about one
/// shelf a product. They take turns: each agency draws on what has been passed over most, and on what it has had least lately.
/// </summary>
internal sealed class ShortLists
{
    /// <summary>An agency whose lines are being revised gets no new line for less than this part of its total.</summary>
    private const double Negligible = 0.02;

    /// <summary>An amount this small is only the last digits of a sum.</summary>
    private const double Nothing = 1e-6;

    /// <summary>How many turns a product may be passed over so that an agency that gets only one does not get the same again.</summary>
    private const double RotationTurns = 12;

    private const double FewTurns = 4;

    private readonly Picks picks;
    private readonly long[] groupsShipped;
    private readonly List<Portion> portions = [];

    // For each shelf: what it gives, and what of that is still unspoken for.
    private readonly double[] shipped;
    private readonly double[] left;

    /// <summary>For each group, the part of it that is due to baskets whose turn is still to come.</summary>
    private readonly double[] partForLater;

    /// <summary>For each group, the part due to the basket whose turn it is. Zero where that basket should not draw on it.</summary>
    private readonly double[] partDue;

    /// <summary>For each group, the cases or pounds in a hundredth of what it ships.</summary>
    private readonly double[] unitsIn;

    /// <summary>The room that the same basket has in each storage, beyond its fair part of the categories still to come.</summary>
    private double[] slack = [];

    private ShortLists(Picks picks, long[] groupsShipped)
    {
        (this.picks, this.groupsShipped) = (picks, groupsShipped);
        shipped =
        [
            .. picks.Situation.Groups.SelectMany(group => Portions.Shipped(picks, group, groupsShipped[group.Index]))
                .OrderBy(shelf => shelf.Key.Index).Select(shelf => (double)shelf.Value),
        ];
        (left, partDue) = ([.. shipped], new double[groupsShipped.Length]);
        partForLater = Array.ConvertAll(groupsShipped, _ => 1.0);
        unitsIn = [.. picks.Shelves.Zip(groupsShipped, (group, all) => group.Sum(shelf => shipped[shelf.Index] / shelf.Unit) / Math.Max(1, all))];
    }

    public static List<Portion> Of(Picks picks, (Basket Basket, double[] Groups)[] mix, long[] groupsShipped)
    {
        var lists = new ShortLists(picks, groupsShipped);
        Shelf[] shelves = [.. picks.Shelves.SelectMany(group => group).Where(shelf => lists.shipped[shelf.Index] > 0)];
        Shelf[][] categories = [.. shelves.GroupBy(shelf => shelf.Group.Category, (_, same) => same.ToArray())];
        picks.Variety.KeepListsShort(categories, mix, lists.unitsIn, shelves.Sum(lists.LotsShipped));
        Category[] onOffer = Array.ConvertAll(categories, lists.CategoryOf);

        // The largest come last, where what is left over from the turns matters least.
        foreach ((Basket basket, double[] fair) in mix.OrderBy(row => row.Groups.Sum()))
        {
            picks.Situation.Deadline.Check();
            lists.slack = [.. basket.StorageRoom.Select(room => (double)room)];
            picks.Situation.Groups.ForEach(group => lists.slack[group.Storage] -= fair[group.Index]);
            Array.ForEach(onOffer, category => lists.Choose(basket, fair, category));
        }

        return lists.portions;
    }

    private int LotsShipped(Shelf shelf)
    {
        double rest = shipped[shelf.Index];
        return shelf.Batches.Count(batch => picks.Left(batch) > 0 && (rest -= picks.Left(batch)) + picks.Left(batch) > 0);
    }

    private Category CategoryOf(Shelf[] shelves)
    {
        Source[] sources = Array.ConvertAll(shelves, shelf =>
            new Source(shelf, shelf.Index, shelf.Group.Index, shelf.Group.IsLoose ? Math.Max(Batch.Pound, picks.MinLine) : shelf.Unit));
        return new Category(
            [.. shelves.Select(shelf => shelf.Group).Distinct()],
            sources,
            [.. sources.GroupBy(source => source.Shelf.Product, (_, same) => same.ToArray())]);
    }

    private void Choose(Basket basket, double[] fair, Category category)
    {
        (double wanted, double cases) = Weigh(fair, category.Groups);
        if (wanted <= 0 || wanted < Negligible * basket.Total)
        {
            return;
        }

        if (category.Products.Length > 1)
        {
            int count = picks.Variety.ProductsFor(category.Groups[0].Category, wanted, cases);
            wanted -= DrawProducts(basket, category.Products, count, wanted);
        }

        Draw(basket, category.Sources, wanted);
    }

    /// <summary>Sets what a basket is due of each group of a category.</summary>
    private (double Wanted, double Cases) Weigh(double[] fair, LotGroup[] groups)
    {
        (double wanted, double cases, double offered) = (0, 0, 0);
        foreach (LotGroup group in groups)
        {
            int i = group.Index;
            partDue[i] = fair[i] / groupsShipped[i];
            partForLater[i] -= partDue[i];
            wanted += fair[i];
            cases += group.IsLoose ? 0 : fair[i] * unitsIn[i];
            offered += groupsShipped[i];
            slack[group.Storage] += fair[i];
        }

        // A group that the fitting all but ruled out for this agency is needed by others.
        double leastPart = 0.1 * wanted / offered;
        foreach (LotGroup group in groups)
        {
            partDue[group.Index] = partDue[group.Index] > leastPart ? partDue[group.Index] : 0;
        }

        return (wanted, cases);
    }

    /// <summary>How far a shelf is behind its part of the turns so far.</summary>
    private double PassedOver(Source source) => left[source.Index] - (partForLater[source.Group] * shipped[source.Index]);

    private bool IsOpen(Source source) => partDue[source.Group] > 0 && left[source.Index] > 0;

    /// <returns>How much of the wanted amount it found.</returns>
    private double DrawProducts(Basket basket, Source[][] products, int count, double wanted)
    {
        Func<Shelf, double> hadLately = picks.Variety.HadLately(basket);
        Choice[] choices = [.. products.Select(sources => ChoiceOf(basket, sources, hadLately)).Where(choice => choice.Due > 0)];
        double withThisTurn = choices.Sum(choice => choice.Had) + wanted;
        double pull = (count == 1 ? RotationTurns : 1) * wanted / withThisTurn;

        // A case that is larger than its share counts as had already, since it would outweigh the other products for long.
        double TurnOf(Choice choice) => choice.PassedOver - (pull * (choice.Had + Math.Max(0, choice.Least - wanted)));
        Choice[] ranked = [.. choices.OrderByDescending(choice => (choice.Fits, choice.Spare >= wanted / count, TurnOf(choice)))];
        Choice[] chosen = [.. ranked.Take(count == 1 && NeedsSecond(ranked, wanted, withThisTurn) ? 2 : count)];

        // A product that had to wait for its turn makes up for that now.
        double WeightOf(Choice choice) => chosen.Length == choices.Length ? choice.Due : Math.Max(choice.Due / 2, choice.PassedOver);
        double weights = chosen.Sum(WeightOf), rest = wanted;
        foreach (Choice choice in chosen.OrderBy(choice => WeightOf(choice) / choice.Least))
        {
            double amount = Math.Min(rest, Math.Max(choice.Least, rest * WeightOf(choice) / weights));
            rest -= Draw(basket, choice.Sources, amount);
            weights -= WeightOf(choice);
        }

        return wanted - rest + (rest < Nothing ? 0 : Draw(basket, [.. chosen.SelectMany(choice => choice.Sources)], rest));
    }

    /// <summary>Whether one of an agency's few turns would make a product that it has had before most of the category.</summary>
    private static bool NeedsSecond(Choice[] ranked, double wanted, double withThisTurn) =>
        ranked is [{ Had: > 0 } first, { Fits: true } second, ..]
        && FewTurns * wanted > withThisTurn && 2 * (first.Had + wanted) > withThisTurn
        && wanted >= first.Least + (second.Least / 2);

    private Choice ChoiceOf(Basket basket, Source[] sources, Func<Shelf, double> hadLately)
    {
        var choice = new Choice(sources, hadLately(sources[0].Shelf));
        foreach (Source source in sources)
        {
            if (IsOpen(source))
            {
                // What earlier turns left too much or too little of is spread over all the turns to come.
                (Shelf shelf, int i, int group, long least) = source;
                double due = partDue[group] * shipped[i], dueToLater = Math.Max(0, partForLater[group] * shipped[i]);
                choice.Due += due * left[i] / (due + dueToLater);
                choice.PassedOver += PassedOver(source);
                choice.Spare += left[i] - (dueToLater / 2);
                choice.Least = Math.Max(choice.Least, least);
                choice.Fits = choice.Fits || (2 * slack[shelf.Group.Storage] >= shelf.Unit && basket.RoomFor(shelf.Batches[0]) > 0);
            }
        }

        return choice;
    }

    /// <returns>How much of the wanted amount it found.</returns>
    private double Draw(Basket basket, Source[] sources, double wanted)
    {
        double rest = wanted;
        while (rest >= Nothing && MostPassedOver(sources) is Shelf shelf)
        {
            double amount = Math.Min(rest, Math.Min(left[shelf.Index], slack[shelf.Group.Storage]));
            portions.Add(new Portion(basket, shelf, (long)Math.Ceiling(amount)));
            rest -= amount;
            left[shelf.Index] -= amount;
            slack[shelf.Group.Storage] -= amount;
        }

        return wanted - rest;
    }

    /// <summary>Among those that the basket whose turn it is can draw on.</summary>
    private Shelf? MostPassedOver(Source[] sources)
    {
        (Shelf? Shelf, double PassedOver) best = (null, double.NegativeInfinity);
        foreach (Source source in sources)
        {
            if (IsOpen(source) && PassedOver(source) > best.PassedOver && slack[source.Shelf.Group.Storage] > 0)
            {
                best = (source.Shelf, PassedOver(source));
            }
        }

        return best.Shelf;
    }

    /// <summary>A shelf with its figures side by side, since every basket reads them for every shelf.</summary>
    /// <param name="Least">The smallest amount that makes a line.</param>
    private readonly record struct Source(Shelf Shelf, int Index, int Group, long Least);

    private sealed record Category(LotGroup[] Groups, Source[] Sources, Source[][] Products);

    /// <summary>One product, as one basket sees it.</summary>
    private record struct Choice(Source[] Sources, double Had)
    {
        public double Due { get; set; }

        public double PassedOver { get; set; }

        /// <summary>What it can take and still leave later baskets half of their part.</summary>
        public double Spare { get; set; }

        /// <summary>The smallest amount that makes a line.</summary>
        public double Least { get; set; }

        public bool Fits { get; set; }
    }
}
