using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Voices;

namespace AllocationOps.Operations.Importing;

internal enum Settlement
{
    /// <summary>It corrects the stored lot.</summary>
    Replace,

    /// <summary>It is another donation.</summary>
    Add,

    /// <summary>It is a mistake.</summary>
    Discard,
}

/// <summary>A held row beside the stored lot that it may correct.</summary>
internal sealed record HeldView(long Id, string File, int Row, DateOnly Date, string Donor, string Product, Pounds Pounds, HeldView.StoredLot Stored)
{
    internal sealed record StoredLot(string Lot, DateOnly Date, string Donor, string Product, Pounds Pounds, Pounds Allocated);
}

internal sealed record Settled(long Id, Settlement Settlement, string Lot, Message What, IReadOnlyList<Message> Warnings);

/// <summary>The rows that wait for staff to say whether they are corrections.</summary>
internal static class HeldRows
{
    public static List<HeldView> List(Installation bank) => bank.Store.Read(db =>
        Waiting(db).Join(db.Lots, row => row.LotId, lot => lot.Id, (row, lot) => new { row, lot }).OrderBy(pair => pair.row.Id).AsEnumerable()
            .Select(pair => new HeldView(
                pair.row.Id, pair.row.File, pair.row.Row, pair.row.Date, pair.row.Donor, pair.row.Product, pair.row.Pounds,
                new HeldView.StoredLot(pair.lot.Code, pair.lot.Date, pair.lot.Donor, pair.lot.Product, pair.lot.Donated, pair.lot.Allocated)))
            .ToList());

    /// <summary>Who would lose what if the row were taken as a correction.</summary>
    public static IReadOnlyList<Shortage.Loss> Losses(Installation bank, FoodBankDb db, HeldView row) =>
        row.Pounds < row.Stored.Allocated ? Corrections.Preview(bank, db, db.LotWithCode(row.Stored.Lot), row.Pounds).Losses : [];

    /// <summary>For a run or a health check: a sentence if any rows are waiting.</summary>
    public static Message? Warning(FoodBankDb db)
    {
        int count = Waiting(db).Count();
        Message warning = $"{Words.Count(count, "imported row is", "imported rows are")} held out of the supply, " +
            $"as possible corrections of stored lots. {new ImportRemedy.SettleHeldRows()}";
        return count > 0 ? warning : null;
    }

    /// <summary>Settles all of them or none.</summary>
    public static List<Settled> Settle(Installation bank, IReadOnlyList<long> ids, Settlement settlement, string actor, bool approved = false)
    {
        // Looked up before writing too, so that a wrong number creates no data folder.
        bank.Store.Read(db => ids.Select(id => Find(db, id)).ToList());
        return bank.Store.Write(db => ids.Distinct().Select(id => Settle(bank, db, Find(db, id), settlement, actor, approved)).ToList());
    }

    private static IQueryable<HeldRow> Waiting(FoodBankDb db) => db.Set<HeldRow>().Where(row => !row.Discarded);

    private static HeldRow Find(FoodBankDb db, long id) =>
        Waiting(db).FirstOrDefault(row => row.Id == id)
            ?? throw new InputException($"No held row has the number {id}. {new ImportRemedy.FindHeldRow()}");

    private static Settled Settle(Installation bank, FoodBankDb db, HeldRow row, Settlement settlement, string actor, bool approved)
    {
        var ledger = new Ledger(bank, db);
        var promises = new CorrectedPromises(bank, db);
        Lot lot = db.Lots.Single(lot => lot.Id == row.LotId);
        Lot wanted = row.ToLot();
        Message title = DonationImport.Title(wanted);
        Message what;
        IReadOnlyList<Message> repairs = [];
        switch (settlement)
        {
            case Settlement.Replace:
                what = $"Corrected lot {lot.Code} from {DonationImport.Title(lot)} to {title}.";
                wanted.Counted |= lot.Counted;
                wanted.Found = lot.FoundBeside(wanted.Received);
                wanted.Received += wanted.Found;
                KeepReplaced(bank, db, lot, row);
                DonationImport.Correct(ledger, promises, lot, wanted);
                ledger.Save();
                repairs = RepairPlans(bank, db, lot, wanted.Received, actor, approved);
                db.Remove(row);
                break;
            case Settlement.Add:
                var codes = new LotCodes(db);
                bool sharesNumber = !LotCodes.IsMade(lot.Code) && LotMatcher.MayBeAnotherDelivery(lot, wanted);
                wanted.Code = sharesNumber ? codes.NextDelivery(lot.Code) : codes.Make(wanted);
                what = $"Added {title} as lot {wanted.Code}, beside lot {lot.Code}.";
                ledger.Receive([lot = wanted]);
                db.Remove(row);
                break;
            default:
                what = $"Discarded the held row of {title}.";
                row.Discarded = true;
                break;
        }

        AuditLog.Record(bank, db, actor, FrontEnds.Console(bank.Format).Say(what));
        ledger.Save();
        List<Message> warnings = row.Discarded ? [] : [.. repairs, .. promises.Report(), .. DonationImport.StockWarnings(bank, db, [lot])];
        return new Settled(row.Id, settlement, lot.Code, what, warnings);
    }

    private static IReadOnlyList<Message> RepairPlans(Installation bank, FoodBankDb db, Lot lot, Pounds received, string actor, bool approved)
    {
        if (Corrections.IsCovered(bank, lot, received))
        {
            return [];
        }

        Shortage repair = Corrections.Lower(bank, db, new Dictionary<Lot, Pounds> { [lot] = received }, actor, approved);
        return Corrections.IsCovered(bank, lot, received) ? repair.Messages() : throw new InputException($"Lot {Corrections.WhyNot(lot, received)}");
    }

    /// <summary>Remembers what the lot was, so that importing the older file again does not ask the question in reverse.</summary>
    private static void KeepReplaced(Installation bank, FoodBankDb db, Lot lot, HeldRow correction)
    {
        var replaced = HeldRow.Of(lot, lot.Id, bank.UtcNow, correction.File, correction.Row);
        replaced.Discarded = true;
        db.Add(replaced);
    }
}
