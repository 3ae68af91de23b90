using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Data;

/// <summary>The day before which a logged donation is history and not food on the shelf.</summary>
internal static class OpeningDate
{
    private const string Key = "opening-date";

    /// <summary>Null until the first run, unless the settings give one.</summary>
    public static DateOnly? Of(Installation bank, FoodBankDb db) => bank.Settings.Stock.OpeningDate ?? Stored(db);

    /// <summary>The date that a first run fixes. One far ahead must not turn the food that is coming in now into history.</summary>
    public static DateOnly ByDefault(Period period, DateOnly runDay) =>
        new[] { period.Previous.FirstDay, Period.Holding(runDay, period.Cadence).FirstDay }.Min();

    /// <summary>Fixes the date if this is the first run, applies it to the stock, and returns warnings about what it cost.</summary>
    public static IEnumerable<Message> Apply(Installation bank, FoodBankDb db, Ledger ledger, Period period)
    {
        (DateOnly opening, List<Lot> history, List<Lot> restored) = Effect(bank, db, period);
        db.Remember(Key, opening.ToString("O"));
        Pounds writtenOff = history.Total(lot => lot.OnHand);
        foreach (Lot lot in history.Concat(restored))
        {
            ledger.ApplyOpeningDate(lot, opening);
        }

        return history.Count > 0 ? [Warning(history.Count, writtenOff, opening)]
            : period.LastDay < opening ? [$"{period} ends before the opening date, {opening:O}, so its donations count as history. To allocate them, set Stock:OpeningDate earlier."]
            : [];
    }

    /// <summary>The lots that <see cref="Apply"/> would change, as they would then stand. For a read, whose lots are untracked copies.</summary>
    public static List<Lot> Preview(Installation bank, FoodBankDb db, Period period)
    {
        (DateOnly opening, List<Lot> history, List<Lot> restored) = Effect(bank, db, period);
        List<Lot> lots = [.. history, .. restored];
        var neverSaved = new Ledger(bank, db);
        lots.ForEach(lot => neverSaved.ApplyOpeningDate(lot, opening));
        return lots;
    }

    public static Message Warning(int lots, Pounds pounds, DateOnly opening) =>
        $"Written off as history: {Words.Count(lots, "lot")} ({pounds}) dated before the opening date, {opening:O}. " +
        $"{new RunRemedy.CountOldFood()}";

    private static (DateOnly Opening, List<Lot> History, List<Lot> Restored) Effect(Installation bank, FoodBankDb db, Period period)
    {
        DateOnly? stored = Stored(db);
        DateOnly byDefault = ByDefault(period, bank.Today);

        // Until a run has had food the date may still move back, so a first try on the wrong period loses nothing.
        DateOnly opening = bank.Settings.Stock.OpeningDate
            ?? (stored is DateOnly date && (date <= byDefault || db.Runs.Any(run => run.Supply > Pounds.Zero)) ? date : byDefault);

        List<Lot> history = [.. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable().Where(lot => lot.Date < opening && !lot.Counted)];
        List<Lot> restored = opening < stored ? [.. db.Lots.Where(lot => lot.Date >= opening && lot.BeforeOpening > Pounds.Zero)] : [];
        return (opening, history, restored);
    }

    private static DateOnly? Stored(FoodBankDb db) => db.Recall(Key) is string text ? DateOnly.ParseExact(text, "O") : null;
}
