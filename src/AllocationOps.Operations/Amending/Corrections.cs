using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Amending;

/// <summary>Corrects lots to less than is allocated of them.</summary>
internal static class Corrections
{
    /// <summary>Takes the difference off the plans. A lot that it cannot cover is left as it is, for the caller to refuse.</summary>
    /// <param name="received">By tracked lot, the pounds that really came in.</param>
    public static Shortage Lower(Installation bank, FoodBankDb db, IReadOnlyDictionary<Lot, Pounds> received, string actor, bool approved)
    {
        string what = Words.Series([.. received.Select(pair => $"{pair.Key.Label} was corrected to {bank.Format.Weight(pair.Value)}")]);
        Dictionary<Lot, Pounds> wanted = received.ToDictionary(pair => pair.Key, pair => Excess(pair.Key, pair.Value));
        Shortage shortage = Shortages.Free(bank, db, wanted, new Cause(what, actor) { Approved = approved });
        var ledger = new Ledger(bank, db);
        foreach ((Lot lot, Pounds pounds) in received.Where(pair => IsCovered(bank, pair.Key, pair.Value)))
        {
            ledger.Correct(lot, Pounds.Max(pounds, lot.Allocated));
        }

        ledger.Save();
        return shortage;
    }

    public static Shortage Preview(Installation bank, FoodBankDb db, Lot lot, Pounds received) =>
        Shortages.Preview(bank, db, lot, Excess(lot, received));

    public static bool IsCovered(Installation bank, Lot lot, Pounds received) => bank.Format.Matched(received, lot.Allocated) >= lot.Allocated;

    /// <summary>For a lot that <see cref="Lower"/> could not cover. It follows the word "lot".</summary>
    public static Message WhyNot(Lot lot, Pounds received) =>
        $"{lot.Code} cannot be corrected to {received}, because {lot.Allocated} of it has been collected, or was for visits that have passed. " +
        $"Record receipts for what those agencies really took, or give at least that much.";

    private static Pounds Excess(Lot lot, Pounds received) => Pounds.Max(Pounds.Zero, lot.OnHand + lot.Allocated - received);
}
