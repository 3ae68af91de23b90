using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.HandingOut;

/// <summary>A hand-out's lines in the ledger. Each carries the hand-out's number in its note, so that it can be reversed.</summary>
internal static class HandoutLedger
{
    /// <summary>What is not on hand comes from expired food, then from food that was written off, and is otherwise found.</summary>
    /// <returns>Warnings.</returns>
    public static List<Message> Post(Installation bank, FoodBankDb db, Handout handout, Lot lot)
    {
        var ledger = new Ledger(bank, db);
        Pounds Lacking() => Pounds.Max(Pounds.Zero, handout.Pounds - lot.OnHand);
        Pounds PutBack(Movement movement, Pounds most)
        {
            Pounds pounds = Pounds.Min(Lacking(), most);
            ledger.Post(lot, movement, -pounds, note: NoteOf(handout));
            return pounds;
        }

        PutBack(Movement.Expired, lot.Expired);
        Pounds writtenOff = PutBack(Movement.BeforeOpening, lot.BeforeOpening) + PutBack(Movement.WrittenOff, lot.WrittenOff - lot.BeforeOpening);
        Pounds found = Lacking();
        lot.Found += found;
        ledger.Post(lot, Movement.Received, found, note: NoteOf(handout));
        ledger.Post(lot, Movement.Allocated, handout.Pounds, note: NoteOf(handout));
        ledger.Save();

        List<Message> warnings = [];
        if (writtenOff > Pounds.Zero)
        {
            warnings.Add($"{writtenOff} of {lot.Label} had been written off. It now counts as handed out instead.");
        }

        if (bank.Format.InUnits(found) > 0)
        {
            warnings.Add(
                $"By the records, {found} of {lot.Label} was no longer in the building, so that much is recorded as found. " +
                $"If an agency left it behind, take the hand-out back, record that agency's receipt, and record the hand-out again.");
        }

        return warnings;
    }

    public static void Reverse(Installation bank, FoodBankDb db, Handout handout, Lot lot)
    {
        string note = NoteOf(handout);
        string takenBack = $"{note} taken back";
        var ledger = new Ledger(bank, db);
        ledger.Post(lot, Movement.Allocated, -handout.Pounds, note: takenBack);
        foreach (StockEntry entry in db.StockEntries.Where(entry => entry.LotId == lot.Id && entry.Note == note).ToList())
        {
            if (entry.Movement == Movement.Received)
            {
                // A count or a correction may have taken the found food away since.
                Pounds found = Pounds.Min(entry.Pounds, lot.Found);
                lot.Found -= found;
                ledger.Post(lot, Movement.Received, -found, note: takenBack);
            }
            else if (entry.Pounds < Pounds.Zero)
            {
                ledger.Post(lot, entry.Movement, -entry.Pounds, note: takenBack);
            }
        }

        ledger.Save();
    }

    private static string NoteOf(Handout handout) => $"hand-out {handout.Id}";
}
