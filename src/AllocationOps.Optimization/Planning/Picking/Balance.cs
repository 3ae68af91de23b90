namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Moves cases and pounds from agencies over their target to agencies under it, wherever that narrows the gap between the two.</summary>
internal static class Balance
{
    public static void Restore(Picks picks)
    {
        MoveDirectly(picks);

        // An agency that is still a whole case off its target is worth a longer way round.
        double wholeCase = picks.Situation.LargestUnit - Basket.Margin, anything = 3 * Basket.Margin;
        foreach ((double over, double under) in new[] { (wholeCase, anything), (anything, wholeCase) })
        {
            Func<Basket, bool> gives = basket => !basket.Who.IsPinned && -basket.Shortfall >= over, wants = basket => basket.Shortfall >= under;
            if (picks.Baskets.Any(gives) && picks.Baskets.Any(wants))
            {
                MoveByChains(picks, gives, wants);
                MoveThroughStock(picks, gives, wants);
            }
        }
    }

    /// <summary>One agency hands a case back, and another, which could not take that case, gets one of the same size from stock.</summary>
    private static void MoveThroughStock(Picks picks, Func<Basket, bool> gives, Func<Basket, bool> wants)
    {
        Batch[] stock = [.. picks.Situation.Batches.Where(batch => !batch.Group.IsLoose && picks.Left(batch) > 0).DistinctBy(batch => batch.Kind)];
        Basket[] givers = [.. picks.Baskets.Where(gives).OrderBy(basket => basket.Shortfall)];
        foreach (Basket taker in picks.Baskets.Where(wants))
        {
            if (stock.FirstOrDefault(batch => picks.Left(batch) > 0 && taker.RoomFor(batch) > 0) is Batch given
                && givers.FirstOrDefault(basket => gives(basket) && NewestLike(given, basket) is not null) is Basket giver
                && NewestLike(given, giver) is Batch returned)
            {
                picks.Give(giver, returned, -returned.Unit);
                picks.Give(taker, given, given.Unit);
            }
        }

        static Batch? NewestLike(Batch batch, Basket basket) =>
            basket.Lines.Keys.Where(held => !held.Group.IsLoose && held.Unit == batch.Unit).MaxBy(held => held.Index);
    }

    private static void MoveByChains(Picks picks, Func<Basket, bool> gives, Func<Basket, bool> wants)
    {
        var chains = new CaseChains(picks, new Takers(picks, wants), sameSize: true);
        foreach (Basket giver in picks.Baskets.Where(gives).OrderBy(basket => basket.Shortfall).ToArray())
        {
            foreach (Batch batch in giver.Lines.Keys.Where(batch => !batch.Group.IsLoose).ToArray().TakeWhile(_ => gives(giver)))
            {
                chains.PassAlong(batch, giver);
            }
        }
    }

    private static void MoveDirectly(Picks picks)
    {
        double[] priorities = Array.ConvertAll(picks.Baskets, basket => basket.Priority);

        // The largest cases go first, so that smaller ones can even out what they leave.
        foreach (List<(Basket Basket, Batch Batch)> lines in picks.UnpinnedLinesByKind().OrderByDescending(kind => kind[0].Batch.Unit))
        {
            picks.Situation.Deadline.Check();
            Batch sample = lines[0].Batch;
            double threshold = lines.Min(line => line.Basket.Priority) + sample.Unit + Basket.Margin;
            var takers = new PriorityQueue<Basket, double>();
            ArraySegment<Basket> asked = picks.Neighbors(lines);
            for (int i = asked.Offset; i < asked.Offset + asked.Count; i++)
            {
                if (priorities[i] > threshold && picks.Baskets[i].RoomFor(sample) > 0)
                {
                    takers.Enqueue(picks.Baskets[i], -priorities[i]);
                }
            }

            foreach ((Basket giver, Batch batch) in takers.Count == 0 ? [] : lines.OrderBy(line => line.Basket.Priority).ToArray())
            {
                PassOn(picks, giver, batch, takers, priorities);
            }
        }
    }

    private static void PassOn(Picks picks, Basket giver, Batch batch, PriorityQueue<Basket, double> takers, double[] priorities)
    {
        while (giver.Lines.GetValueOrDefault(batch) >= batch.Unit && takers.TryPeek(out Basket? taker, out _)
            && taker.Priority - giver.Priority > batch.Unit + Basket.Margin)
        {
            takers.Dequeue();

            // Neither is taken past its own target unless that is the only way to narrow the gap.
            double wanted =
                taker.Priority > 0 && giver.Priority < 0 ? Math.Min(taker.Priority, -giver.Priority) : (taker.Priority - giver.Priority) / 2;
            long possible = Math.Min(giver.Lines[batch], taker.RoomFor(batch));
            picks.Pass(giver, taker, batch, ((long)Math.Min(Math.Max(batch.Unit, wanted), possible)).FloorTo(batch.Unit));
            (priorities[giver.Who.Index], priorities[taker.Who.Index]) = (giver.Priority, taker.Priority);
            if (taker.RoomFor(batch) > 0)
            {
                takers.Enqueue(taker, -taker.Priority);
            }
        }
    }
}
