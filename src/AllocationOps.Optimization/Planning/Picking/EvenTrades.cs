namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>A revision's moves can take a case from an agency and give it another. This trades them back, so it is told of no change.</summary>
internal static class EvenTrades
{
    public static void Undo(Picks picks, Holders holders, Revision revision)
    {
        foreach (Basket basket in holders.Open.Where(basket => revision.LinesBefore(basket).Values.Sum() == basket.Total))
        {
            IReadOnlyDictionary<Batch, long> before = revision.LinesBefore(basket);
            long Gain(Batch batch) => basket.Lines.GetValueOrDefault(batch) - before.GetValueOrDefault(batch);
            (Batch Lost, Batch Gained)[] pairs =
            [
                .. from lost in before.Keys.Where(batch => Gain(batch) < 0)
                   from gained in basket.Lines.Keys.Where(batch => Gain(batch) > 0)
                   select (lost, gained),
            ];
            foreach ((Batch lost, Batch gained) in pairs)
            {
                TradeBack(picks, holders, basket, lost, gained, Math.Min(-Gain(lost), Gain(gained)));
            }
        }
    }

    private static void TradeBack(Picks picks, Holders holders, Basket basket, Batch lost, Batch gained, long amount)
    {
        if (!basket.CanSwap(lost, gained, amount) || !basket.FitsVisits(lost, amount, gained, amount))
        {
            return;
        }

        bool inStock = picks.Left(lost) >= amount && lost.Lot.GoodUntil <= gained.Lot.GoodUntil;
        Basket? other = inStock ? null : holders.Near(basket, lost).FirstOrDefault(holder =>
            holder.CanSwap(gained, lost, amount) && holder.FitsVisits(gained, amount, lost, amount));
        if (inStock || other is not null)
        {
            holders.Trade(basket, other, lost, amount, gained, amount);
        }
    }
}
