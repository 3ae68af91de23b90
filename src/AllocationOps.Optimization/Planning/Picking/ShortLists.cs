namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Turns the fair mix, which has a little of everything for everyone, into a few products a category for each agency, and about one
/// shelf a product. They take turns: each agency draws on what has been passed over most, and on what it has had least lately.
/// </summary>
internal sealed class ShortLists
{
    /// <summary>An agency whose lines are being revised gets no new line for less than this part of its total.</summary>
    private const double Negligible = 0.02;

    /// <summary>How many turns a product may be passed over so that an agency that gets only one does not get the same again.</summary>
    private const double RotationTurns = 12;

    private readonly Picks picks;
    private readonly long[] groupsShipped;
    private readonly List<Portion> portions = [];

    // For each shelf: what it gives, what of that is still unspoken for, and how far it is behind its part of the turns so far.
    private readonly double[] shipped;
    private readonly double[] left;
    private readonly double[] passedOver;

    /// <summary>For each shelf, the fair part of the basket whose turn it is. Zero where that basket should not draw on it.</summary>
    private readonly double[] due;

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
        (left, passedOver, due) = ([.. shipped], new double[shipped.Length], new double[shipped.Length]);
    }

    public static List<Portion> Of(Picks picks, (Basket Basket, double[] Groups)[] mix, long[] groupsShipped)
    {
        var lists = new ShortLists(picks, groupsShipped);
        Shelf[] shelves = [.. picks.Shelves.SelectMany(group => group).Where(shelf => lists.shipped[shelf.Index] > 0)];
        Shelf[][] categories = [.. shelves.GroupBy(shelf => shelf.Group.Category, (_, same) => same.ToArray())];
        Shelf[][][] products =
            [.. categories.Select(category => category.GroupBy(shelf => shelf.Product, (_, same) => same.ToArray()).ToArray())];
        double[] unitsIn = [.. picks.Shelves.Zip(groupsShipped, (group, all) =>
            group.Sum(shelf => lists.shipped[shelf.Index] / shelf.Unit) / Math.Max(1, all))];
        picks.Variety.KeepListsShort(categories, mix, unitsIn, shelves.Sum(lists.LotsShipped));

        // The largest come last, where what is left over from the turns matters least.
        foreach ((Basket basket, double[] fair) in mix.OrderBy(row => row.Groups.Sum()))
        {
            picks.Situation.Deadline.Check();
            lists.slack = [.. basket.StorageRoom.Select(room => (double)room)];
            picks.Situation.Groups.ForEach(group => lists.slack[group.Storage] -= fair[group.Index]);
            foreach ((Shelf[] category, Shelf[][] itsProducts) in categories.Zip(products))
            {
                lists.Choose(basket, fair, category, itsProducts);
            }
        }

        return lists.portions;
    }

    private int LotsShipped(Shelf shelf)
    {
        double rest = shipped[shelf.Index];
        return shelf.Batches.Count(batch => picks.Left(batch) > 0 && (rest -= picks.Left(batch)) + picks.Left(batch) > 0);
    }

    private void Choose(Basket basket, double[] fair, Shelf[] category, Shelf[][] products)
    {
        (double wanted, double cases) = Weigh(fair, category);
        if (wanted <= 0 || wanted < Negligible * basket.Total)
        {
            return;
        }

        if (products.Length > 1)
        {
            int count = picks.Variety.ProductsFor(category[0].Group.Category, wanted, cases);
            wanted -= DrawProducts(basket, products, count, wanted);
        }

        Draw(basket, category, wanted);
    }

    /// <summary>Sets what a basket is due of each shelf of a category.</summary>
    private (double Wanted, double Cases) Weigh(double[] fair, Shelf[] category)
    {
        (double wanted, double cases, double offered) = (0, 0, 0);
        foreach (Shelf shelf in category)
        {
            int group = shelf.Group.Index;
            double part = due[shelf.Index] = fair[group] * (shipped[shelf.Index] / groupsShipped[group]);
            wanted += part;
            cases += shelf.Group.IsLoose ? 0 : part / shelf.Unit;
            offered += shipped[shelf.Index];
            passedOver[shelf.Index] += part;
            slack[shelf.Group.Storage] += part;
        }

        // A group that the fitting all but ruled out for this agency is needed by others.
        foreach (Shelf shelf in category)
        {
            due[shelf.Index] = due[shelf.Index] > 0.1 * wanted / offered * shipped[shelf.Index] ? due[shelf.Index] : 0;
        }

        return (wanted, cases);
    }

    /// <returns>How much of the wanted amount it found.</returns>
    private double DrawProducts(Basket basket, Shelf[][] products, int count, double wanted)
    {
        Func<Shelf, double> hadLately = picks.Variety.HadLately(basket);
        Choice[] choices = [.. products.Select(shelves => ChoiceOf(basket, shelves, hadLately)).Where(choice => choice.Due > 0)];
        double pull = (count == 1 ? RotationTurns : 1) * wanted / Math.Max(1e-9, choices.Sum(choice => choice.Had));
        Choice[] chosen =
        [
            .. choices.OrderByDescending(choice => (choice.Fits, choice.Spare >= wanted / count, choice.PassedOver - (pull * choice.Had)))
                .Take(count),
        ];

        // A product that had to wait for its turn makes up for that now.
        double WeightOf(Choice choice) => chosen.Length == choices.Length ? choice.Due : Math.Max(choice.Due / 2, choice.PassedOver);
        double weights = chosen.Sum(WeightOf), rest = wanted;
        foreach (Choice choice in chosen.OrderBy(choice => WeightOf(choice) / choice.Least))
        {
            double amount = Math.Min(rest, Math.Max(choice.Least, rest * WeightOf(choice) / weights));
            rest -= Draw(basket, choice.Shelves, amount);
            weights -= WeightOf(choice);
        }

        return wanted - rest + Draw(basket, chosen.SelectMany(choice => choice.Shelves), rest);
    }

    private Choice ChoiceOf(Basket basket, Shelf[] shelves, Func<Shelf, double> hadLately)
    {
        var choice = new Choice(shelves, hadLately(shelves[0]));
        foreach (Shelf shelf in shelves)
        {
            int i = shelf.Index;
            if (due[i] > 0 && left[i] > 0)
            {
                // What earlier turns left too much or too little of is spread over all the turns to come.
                double dueToLater = Math.Max(0, left[i] - passedOver[i]);
                choice.Due += due[i] * left[i] / (due[i] + dueToLater);
                choice.PassedOver += passedOver[i];
                choice.Spare += left[i] - (dueToLater / 2);
                choice.Least = Math.Max(choice.Least, shelf.Group.IsLoose ? Math.Max(Batch.Pound, picks.MinLine) : shelf.Unit);
                choice.Fits |= 2 * slack[shelf.Group.Storage] >= shelf.Unit && basket.RoomFor(shelf.Batches[0]) > 0;
            }
        }

        return choice;
    }

    /// <returns>How much of the wanted amount it found.</returns>
    private double Draw(Basket basket, IEnumerable<Shelf> shelves, double wanted)
    {
        if (wanted < 1e-6)
        {
            return 0;
        }

        double rest = wanted;
        foreach (Shelf shelf in shelves.Where(shelf => due[shelf.Index] > 0 && left[shelf.Index] > 0)
            .OrderByDescending(shelf => passedOver[shelf.Index]).TakeWhile(_ => rest > 0))
        {
            double amount = Math.Min(rest, Math.Min(left[shelf.Index], slack[shelf.Group.Storage]));
            if (amount > 0)
            {
                portions.Add(new Portion(basket, shelf, (long)Math.Ceiling(amount)));
                rest -= amount;
                left[shelf.Index] -= amount;
                passedOver[shelf.Index] -= amount;
                slack[shelf.Group.Storage] -= amount;
            }
        }

        return wanted - rest;
    }

    /// <summary>One product, as one basket sees it.</summary>
    private record struct Choice(Shelf[] Shelves, double Had)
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
