using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Gives each line of a basket its visits. Lines of the run being revised stay where they were. The others fill the visits in turn to
/// even pounds, the shortest-dated first, so that at most one line of a kind is split between one visit and the next.
/// </summary>
internal sealed class VisitSplit
{
    /// <summary>No line is split for less than this part of a visit's pounds, or for less than a crumb.</summary>
    private const double CloseEnough = 0.1;
    private const long LeastCrumb = 5 * Batch.Pound;

    private readonly IReadOnlyList<DateOnly> visits;
    private readonly ILookup<long, PlanLine> previous;
    private readonly VisitSpace?[] spaces;
    private readonly Part[] parts;

    /// <param name="coldOnly">Leaves out the food that no visit's cold space limits.</param>
    private VisitSplit(Basket basket, IReadOnlyList<DateOnly> visits, bool coldOnly)
    {
        (this.visits, spaces) = (visits, basket.VisitSpaces);
        previous = basket.Who.Agency.Previous.Beyond(basket.Who.Agency.Kept).ToLookup(line => line.LotId);
        parts =
        [
            .. basket.Lines.Where(line => !coldOnly || spaces[line.Key.Group.Storage] is not null)
                .Select(line => new Part(line.Key, line.Value, visits, basket.MinLine))
                .OrderBy(part => part.Window.Last).ThenBy(part => part.Batch.Index),
        ];

        // Food that a visit's cold space limits goes first, and the rest evens out what that leaves.
        foreach ((int storage, long[] room) in basket.Who.VisitRoom.Index().Where(room => room.Item.Length > 0))
        {
            PlaceCold(Array.FindAll(parts, part => part.Batch.Group.Storage == storage), room);
        }
    }

    public static IEnumerable<PlanLine> Lines(Basket basket)
    {
        if (basket.Who.Agency.Visits is not { Count: > 1 } visits)
        {
            DateOnly? only = basket.Who.Agency.Visits is [DateOnly visit] ? visit : null;
            return basket.Lines.Select(line => new PlanLine(line.Key.Lot.Id, new Pounds(line.Value), only));
        }

        var split = new VisitSplit(basket, visits, coldOnly: false);
        split.PlaceTheRest(basket.Who);
        return split.parts.SelectMany(part => visits.Select((visit, i) => new PlanLine(part.Batch.Lot.Id, new Pounds(part.AtVisit[i]), visit)));
    }

    /// <summary>The cold food that fits at none of its visits.</summary>
    public static (Batch Batch, long Amount)[] Overflow(Basket basket) =>
        basket.Who.Agency.Visits is { } visits && basket.Who.VisitRoom != Recipient.NoVisitRoom
            ? [.. new VisitSplit(basket, visits, coldOnly: true).parts.Where(part => part.Left > 0).Select(part => (part.Batch, part.Left))]
            : [];

    /// <summary>Settles the visits of the cold food that fits, so that what is added later must fit around it.</summary>
    public static void PlaceCold(Basket basket)
    {
        if (basket.Who.Agency.Visits is { } visits && basket.Who.VisitRoom != Recipient.NoVisitRoom)
        {
            Part[] parts = new VisitSplit(basket, visits, coldOnly: true).parts;
            foreach ((int storage, VisitSpace? space) in basket.VisitSpaces.Index())
            {
                space?.Place(
                    basket.Who.VisitRoom[storage],
                    parts.Where(part => part.Batch.Group.Storage == storage).Select(part => (part.Batch, part.AtVisit)));
            }
        }
    }

    /// <summary>Gives up the earlier visits, and then evenness, if the food fits in no other way.</summary>
    private void PlaceCold(Part[] cold, long[] space)
    {
        // The last attempt decides what overflows, and that should be the new food.
        (bool Stay, bool Even, bool NoGaps)[] attempts =
        [
            (true, true, false), (true, false, false), (false, true, false), (false, false, true), (false, false, false), (true, false, false),
        ];
        foreach ((bool stay, bool even, bool noGaps) in attempts)
        {
            Array.ForEach(cold, part => part.Clear());
            long[] room = [.. space];
            if (stay)
            {
                Stay(cold, room);
            }

            if (even)
            {
                Spread(cold, Array.ConvertAll(room, free => -free), room);
            }
            else
            {
                Pack(cold, room, noGaps);
            }

            if (Array.TrueForAll(cold, part => part.Left == 0))
            {
                return;
            }
        }
    }

    private void PlaceTheRest(Recipient who)
    {
        Part[] rest = Array.FindAll(parts, part => who.VisitRoom[part.Batch.Group.Storage].Length == 0);
        long[] room = [.. visits.Select(_ => Recipient.Unlimited)];
        Stay(rest, room);
        long[] held =
        [
            .. visits.Select((visit, i) =>
                parts.Sum(part => part.AtVisit[i]) + who.Agency.Kept.Where(line => line.Visit == visit).Sum(line => line.Pounds.Hundredths)),
        ];
        Spread(rest, held, room);
    }

    /// <summary>A line that has grown by no more than a crumb grows where it is, and a cut leaves no crumb.</summary>
    private void Stay(Part[] some, long[] room)
    {
        foreach (Part part in some)
        {
            IEnumerable<PlanLine> lines = previous[part.Batch.Lot.Id];
            long[] earlier = spaces[part.Batch.Group.Storage]?.VisitsOf(part.Batch)
                ?? [.. visits.Select(visit => lines.FirstOrDefault(line => line.Visit == visit).Pounds.Hundredths)];
            bool changed = earlier.Sum() != part.Amount;
            for (int visit = part.Window.First; visit <= part.Window.Last; visit++)
            {
                bool leavesCrumb = earlier[visit] > 0 && changed && part.Batch.Group.IsLoose && part.Left - earlier[visit] < part.Crumb;
                bool asBefore = !changed && previous.Count > 0
                    && lines.Contains(new PlanLine(part.Batch.Lot.Id, new Pounds(earlier[visit]), visits[visit]));
                part.Place(visit, leavesCrumb ? part.Left : earlier[visit], room, asBefore);
            }
        }
    }

    private void Spread(Part[] some, long[] held, long[] room)
    {
        double[] quotas = VisitLoads.Even(held, some.Where(part => part.Left > 0).Select(part => (part.Window, part.Left)));
        double wanted = 0;
        for (int visit = 0; visit < visits.Count; visit++)
        {
            wanted += quotas[visit];
            foreach (Part part in some.Where(part => part.Left > 0 && part.Window.Holds(visit)))
            {
                long amount = part.Window.Last == visit ? part.Left : Portion(part, wanted, CloseEnough * quotas[visit], room[visit]);
                wanted -= part.Place(visit, amount, room);
            }
        }
    }

    /// <summary>How much of a line goes to a visit that wants so much more: all, none, or a part that is worth a line at both.</summary>
    private static long Portion(Part part, double wanted, double closeEnough, long room)
    {
        long unit = part.Batch.Unit;
        double least = part.Batch.Group.IsLoose ? Math.Max(closeEnough, part.Crumb) : Math.Max(closeEnough, unit);
        long portion = Math.Min(Math.Max(0, wanted).RoundTo(unit), room.FloorTo(unit));
        bool isWorthSplitting = portion >= least && part.Left - portion >= least;
        if (!isWorthSplitting && 2 * wanted >= part.Left && part.Left <= room)
        {
            return part.Left;
        }

        portion = Math.Min(portion, Math.Max(0, part.Left - least).FloorTo(unit));
        return portion >= least ? portion : 0;
    }

    /// <summary>Fills each visit as far as it goes. Of the food that is due together, large cases go first and loose food fills the gaps.</summary>
    /// <param name="noGaps">Whether a loose line is split rather than leave room that is too small for another.</param>
    private static void Pack(Part[] some, long[] room, bool noGaps)
    {
        foreach (Part part in some.OrderBy(part => part.Window.Last).ThenByDescending(part => part.Step))
        {
            for (int visit = part.Window.First; visit <= part.Window.Last; visit++)
            {
                long gap = room[visit] - part.Left;
                bool holdsBack = noGaps && visit < part.Window.Last && gap > 0 && gap < part.MinLine;
                part.Place(visit, holdsBack ? part.Left - part.MinLine : part.Left, room);
            }
        }
    }

    /// <summary>One line of the basket, as far as it has been placed.</summary>
    private sealed class Part(Batch batch, long amount, IReadOnlyList<DateOnly> visits, long minLine)
    {
        public Batch Batch => batch;

        public long Amount { get; } = amount;

        public long Left { get; private set; } = amount;

        public VisitWindow Window { get; } = VisitWindow.Of(batch.Lot, visits);

        public long[] AtVisit { get; } = new long[visits.Count];

        public long Step => batch.Group.IsLoose ? 1 : batch.Unit;

        public long MinLine => batch.Group.IsLoose ? minLine : 0;

        public long Crumb => Math.Max(LeastCrumb, MinLine);

        /// <param name="asBefore">The line is that of the run being revised, and stays even if it is small.</param>
        /// <returns>What it placed: as much as is left and fits, in whole cases, leaving no line under the smallest.</returns>
        public long Place(int visit, long most, long[] room, bool asBefore = false)
        {
            long placed = Math.Min(most, Math.Min(Left, room[visit])).FloorTo(Step);
            if (!asBefore && placed < Amount)
            {
                bool leavesTooLittle = placed < Left && Left - placed < MinLine && visit < Window.Last;
                placed = leavesTooLittle ? Math.Max(0, Left - MinLine) : placed;
                placed = AtVisit[visit] + placed < MinLine ? 0 : placed;
            }

            AtVisit[visit] += placed;
            room[visit] -= placed;
            Left -= placed;
            return placed;
        }

        public void Clear()
        {
            Array.Clear(AtVisit);
            Left = Amount;
        }
    }
}
