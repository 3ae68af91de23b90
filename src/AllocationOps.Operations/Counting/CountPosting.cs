using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;

namespace AllocationOps.Operations.Counting;

/// <summary>Posts a count's differences to the ledger: found food as received, and missing food as written off.</summary>
internal static class CountPosting
{
    private const string Note = StockEntry.CountNote;

    /// <param name="counts">Of tracked lots, each once.</param>
    public static (CountResult Result, List<Message> Warnings) Post(
        Installation bank, FoodBankDb db, IReadOnlyList<LotCount> counts, string actor, bool approved)
    {
        var ledger = new Ledger(bank, db);
        foreach (LotCount count in counts)
        {
            PostFound(ledger, count);

            // Someone has seen it, so the opening date must not turn it into history.
            count.Lot.Counted |= count.Counted > Pounds.Zero && count.Lot.BeforeOpening == Pounds.Zero;
        }

        ledger.Save();

        // Found food is on the shelf by now, so it can replace what is missing. Its lots are named so that a dry run sees that too.
        List<LotCount> differing = [.. counts.Where(count => count.Counted != count.Expected)];
        string shortLots = Words.Series([.. differing.Where(count => count.Missing > Pounds.Zero).Select(count => count.Lot.Label)]);
        var cause = new Cause($"a stock count found less of {shortLots}", actor) { Approved = approved };
        Shortage shortage = Shortages.Free(bank, db, differing.ToDictionary(count => count.Lot, count => count.Missing), cause);
        foreach (LotCount count in differing)
        {
            ledger.Post(count.Lot, Movement.WrittenOff, shortage.Freed[count.Lot.Id], note: Note);
        }

        ledger.Save();
        List<Message> warnings = [.. shortage.Messages()];
        if (shortage.Uncovered > Pounds.Zero)
        {
            warnings.Add($"{shortage.Uncovered} of the missing food cannot be written off yet, because a period holds it until it ends. " +
                $"Count it again then.");
        }

        IEnumerable<CountResult.Line> lines = differing.Select(count => new CountResult.Line(
            count.Lot.Code, count.Lot.Product, count.Expected, count.Counted, count.Found - shortage.Freed[count.Lot.Id]));
        return (new CountResult([.. lines], shortage.Losses), warnings);
    }

    private static void PostFound(Ledger ledger, LotCount count)
    {
        (Lot lot, Pounds found) = (count.Lot, count.Found);

        // Food that was written off as history has been received once already.
        if (found > Pounds.Zero && lot.BeforeOpening is { Hundredths: > 0 } history)
        {
            Pounds restored = Pounds.Min(found, history);
            ledger.Post(lot, Movement.BeforeOpening, -history, note: Note);
            ledger.Post(lot, Movement.WrittenOff, history - restored, note: Note);
            found -= restored;
        }

        ledger.Post(lot, Movement.Received, found, note: Note);
        lot.Found += found;
    }
}
