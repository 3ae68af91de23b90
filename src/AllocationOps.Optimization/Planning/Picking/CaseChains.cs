namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Gets a case to an agency that cannot take it directly, by a chain of agencies that each take one case and pass another on.</summary>
/// <param name="ends">The agencies that may be the end of a chain.</param>
/// <param name="sameSize">Whether the agencies along the way must keep their totals exactly.</param>
internal sealed class CaseChains(Picks picks, Takers ends, bool sameSize)
{
    /// <summary>Kinds of case from which a search found no way on.</summary>
    private readonly bool[] hopeless = new bool[picks.Situation.Kinds];

    /// <summary>For each kind of case, who had room for it when first asked, the most in need first.</summary>
    private readonly Dictionary<int, Queue<Basket>> takers = [];

    /// <summary>Each search goes on from the basket where the last one ended, since those before it have had their turn.</summary>
    private int start;

    /// <summary>A breadth-first search over kinds of case.</summary>
    /// <param name="from">Null for a case in stock.</param>
    public bool PassAlong(Batch first, Basket? from)
    {
        if (hopeless[first.Kind])
        {
            return false;
        }

        // A kind counts as hopeless from when the search reaches it, unless the search succeeds.
        List<int> seen = [first.Kind];
        hopeless[first.Kind] = true;
        var open = new Queue<Link>([new Link(first, from, null)]);
        while (picks.SearchSteps > 0 && open.TryDequeue(out Link? link))
        {
            picks.Situation.Deadline.Check();
            for (int step = 0; step < picks.Baskets.Length; step++, start = (start + 1) % picks.Baskets.Length)
            {
                picks.SearchSteps--;
                Basket basket = picks.Baskets[start];
                if (!basket.Who.MayHave[link.Case.Group.Index] || link.Involves(basket))
                {
                    continue;
                }

                // A full storage takes a case only in place of one of its own.
                int storage = link.Case.Group.Storage;
                bool isFull = basket.StorageRoom[storage] < link.Case.Unit;
                foreach (Batch held in basket.Lines.Keys)
                {
                    if (!hopeless[held.Kind] && (!isFull || held.Group.Storage == storage) && CanPassOn(basket, link.Case, held))
                    {
                        seen.Add(held.Kind);
                        hopeless[held.Kind] = true;
                        var next = new Link(held, basket, link);
                        if (Complete(next))
                        {
                            seen.ForEach(kind => hopeless[kind] = false);
                            return true;
                        }

                        open.Enqueue(next);
                    }
                }
            }
        }

        return false;
    }

    /// <summary>An agency in the middle of a chain must not end a whole case from its target because of it.</summary>
    private bool CanPassOn(Basket basket, Batch given, Batch held) =>
        !held.Group.IsLoose
        && (given.Unit == held.Unit || (!sameSize && Math.Abs(basket.Shortfall - given.Unit + held.Unit) < Math.Max(given.Unit, held.Unit)))
        && basket.CanExchange(given, given.Unit, held, held.Unit);

    private bool Complete(Link last)
    {
        if (!takers.TryGetValue(last.Case.Kind, out Queue<Basket>? queue))
        {
            takers[last.Case.Kind] = queue = new(ends.Of(last.Case).OrderByDescending(basket => basket.Priority));
            picks.SearchSteps -= picks.Baskets.Length / 16;
        }

        while (queue.TryPeek(out Basket? head) && !Takes(head))
        {
            queue.Dequeue();
        }

        Basket? taker = queue.FirstOrDefault(basket => Takes(basket) && !last.Involves(basket));
        bool found = taker is not null;
        for (Link? link = last; link is not null && taker is not null; (taker, link) = (link.From, link.Previous))
        {
            if (link.From is not null)
            {
                picks.Give(link.From, link.Case, -link.Case.Unit);
            }

            picks.Give(taker, link.Case, link.Case.Unit);
        }

        return found;

        bool Takes(Basket basket) => ends.Takes(basket, last.Case);
    }

    /// <summary>A case that needs a place, and the basket that gives it up for the previous link's.</summary>
    private sealed record Link(Batch Case, Basket? From, Link? Previous)
    {
        public bool Involves(Basket basket) => From == basket || (Previous?.Involves(basket) ?? false);
    }
}
