namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Gets a case to an agency that cannot take it directly, by a chain of agencies that each take one case and pass another on.</summary>
/// <param name="wants">Whether an agency with room for a case should be the end of a chain.</param>
/// <param name="sameSize">Whether the agencies along the way must keep their totals exactly.</param>
internal sealed class CaseChains(Picks picks, Func<Basket, bool> wants, bool sameSize)
{
    /// <summary>Kinds of case from which a search found no way on.</summary>
    private readonly HashSet<(int, long)> hopeless = [];

    /// <summary>For each kind of case, who had room for it when first asked, the most in need first.</summary>
    private readonly Dictionary<(int, long), Queue<Basket>> takers = [];

    /// <summary>Each search goes on from the basket where the last one ended, since those before it have had their turn.</summary>
    private int start;

    /// <summary>A breadth-first search over kinds of case.</summary>
    /// <param name="from">Null for a case in stock.</param>
    public bool PassAlong(Batch first, Basket? from)
    {
        if (hopeless.Contains(first.Kind))
        {
            return false;
        }

        HashSet<(int, long)> seen = [first.Kind];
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

                foreach (Batch held in basket.Lines.Keys)
                {
                    if (CanPassOn(basket, link.Case, held) && !hopeless.Contains(held.Kind) && seen.Add(held.Kind))
                    {
                        var next = new Link(held, basket, link);
                        if (Complete(next))
                        {
                            return true;
                        }

                        open.Enqueue(next);
                    }
                }
            }
        }

        hopeless.UnionWith(seen);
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
            takers[last.Case.Kind] = queue = new(picks.Baskets.Where(Takes).OrderByDescending(basket => basket.Priority));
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

        bool Takes(Basket basket) => basket.RoomFor(last.Case) > 0 && wants(basket);
    }

    /// <summary>A case that needs a place, and the basket that gives it up for the previous link's.</summary>
    private sealed record Link(Batch Case, Basket? From, Link? Previous)
    {
        public bool Involves(Basket basket) => From == basket || (Previous?.Involves(basket) ?? false);
    }
}
