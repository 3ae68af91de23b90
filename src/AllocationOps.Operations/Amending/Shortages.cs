using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Amending;

/// <summary>
/// Makes food free on the shelf, by repairing every live run that promises it. The caller then posts its own ledger line.
/// The food is free at once even when the repair waits for approval. If some is uncovered, the rest is still freed:
/// food that has left is then posted as found, and anything else is refused by throwing, which undoes the repair.
/// </summary>
internal static class Shortages
{
    /// <param name="lot">A tracked lot. Its balance is up to date afterwards, in a dry run too.</param>
    /// <param name="pounds">How much must be on hand. What is there already counts first.</param>
    public static Shortage Free(Installation bank, FoodBankDb db, Lot lot, Pounds pounds, Cause cause) =>
        Free(bank, db, new Dictionary<Lot, Pounds> { [lot] = pounds }, cause);

    /// <summary>For several lots, in one revision of each run.</summary>
    public static Shortage Free(Installation bank, FoodBankDb db, IReadOnlyDictionary<Lot, Pounds> wanted, Cause cause)
    {
        db.SaveChanges();
        var plan = new ShortagePlan(bank, db, wanted, cause.NeedsApproval(bank));
        plan.Store(cause);
        return plan.Outcome;
    }

    /// <summary>Takes all that has yet to be collected of the lots off the plans.</summary>
    public static Shortage FreeAll(Installation bank, FoodBankDb db, IEnumerable<Lot> lots, Cause cause) =>
        Free(bank, db, All(lots), cause);

    /// <summary>What <see cref="Free(Installation, FoodBankDb, Lot, Pounds, Cause)"/> would do once approved. It only reads.</summary>
    public static Shortage Preview(Installation bank, FoodBankDb db, Lot lot, Pounds pounds) =>
        Preview(bank, db, new Dictionary<Lot, Pounds> { [lot] = pounds });

    public static Shortage Preview(Installation bank, FoodBankDb db, IReadOnlyDictionary<Lot, Pounds> wanted) =>
        new ShortagePlan(bank, db, wanted, needsApproval: false).Outcome;

    public static Shortage PreviewAll(Installation bank, FoodBankDb db, IEnumerable<Lot> lots) => Preview(bank, db, All(lots));

    private static Dictionary<Lot, Pounds> All(IEnumerable<Lot> lots) => lots.ToDictionary(lot => lot, lot => lot.OnHand + lot.Allocated);
}
