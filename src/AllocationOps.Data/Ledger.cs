using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Data;

/// <summary>The only way that a lot's balance changes. Call <see cref="Save"/> before the transaction ends.</summary>
internal sealed class Ledger(Installation bank, FoodBankDb db)
{
    private readonly List<StockEntry> entries = [];

    /// <summary>Numbers and stores new lots at once, untracked. Large imports may call it batch by batch.</summary>
    public void Receive(IReadOnlyList<Lot> lots, string note = "")
    {
        long id = db.Lots.Max(lot => (long?)lot.Id) ?? 0;
        DateOnly? opening = OpeningDate.Of(bank, db);
        foreach (Lot lot in lots)
        {
            Pounds received = lot.Received;
            (lot.Id, lot.Received) = (++id, Pounds.Zero);
            Post(lot, Movement.Received, received, note: note);
            ApplyOpeningDate(lot, opening);
        }

        db.InsertAll(lots);
        Save();
    }

    /// <summary>Brings a tracked lot's balance in line after its pounds, dates, storage or Counted were corrected.</summary>
    public void Correct(Lot lot, Pounds received)
    {
        received = lot.Allocated > Pounds.Zero ? bank.Format.Matched(received, lot.Allocated) : received;
        if (received < lot.Allocated)
        {
            throw new InputException(
                $"Lot {lot.Code} cannot be corrected to {received}, because {lot.Allocated} of it is allocated. " +
                $"Cancel or revise the runs that use it first, or give at least that much.");
        }

        // Whether it is past its date, or dated before the opening, is judged afresh.
        Post(lot, Movement.Expired, -lot.Expired, note: "corrected");
        Post(lot, Movement.BeforeOpening, -lot.BeforeOpening, note: "corrected");
        Post(lot, Movement.WrittenOff, -CountedAsMissing(lot, most: lot.Received - received), note: StockEntry.CountNote);
        lot.Found = Pounds.Min(lot.Found, received);
        Post(lot, Movement.WrittenOff, Pounds.Min(Pounds.Zero, received - lot.Allocated - lot.WrittenOff), note: "corrected");
        Post(lot, Movement.Received, received - lot.Received, note: "corrected");
        ApplyOpeningDate(lot, OpeningDate.Of(bank, db));
    }

    /// <summary>Writes a lot off as history if it is dated before the opening and was not counted, and restores it if not.</summary>
    public void ApplyOpeningDate(Lot lot, DateOnly? opening) =>
        Post(lot, Movement.BeforeOpening, lot.Date < opening && !lot.Counted ? lot.OnHand : -lot.BeforeOpening);

    /// <summary>Moves pounds onto the shelf (Received) or off it (the rest). Negative pounds move them back.</summary>
    public void Post(Lot lot, Movement movement, Pounds pounds, Period? period = null, string note = "")
    {
        if (pounds == Pounds.Zero)
        {
            return;
        }

        lot.OnHand += movement == Movement.Received ? pounds : -pounds;
        switch (movement)
        {
            case Movement.Received:
                lot.Received += pounds;
                break;
            case Movement.Allocated:
                lot.Allocated += pounds;
                break;
            case Movement.Expired:
                lot.Expired += pounds;
                lot.ExpiredAfter = lot.Expired == Pounds.Zero ? null : lot.ExpiredAfter ?? bank.Settings.Stock.GoodUntil(lot);
                break;
            default:
                lot.WrittenOff += pounds;
                lot.BeforeOpening += movement == Movement.BeforeOpening ? pounds : Pounds.Zero;
                break;
        }

        entries.Add(new StockEntry { LotId = lot.Id, Movement = movement, Pounds = pounds, At = bank.UtcNow, Period = period, Note = note });
    }

    public void Save()
    {
        db.SaveChanges();
        db.InsertAll(entries);
        entries.Clear();
    }

    /// <summary>Food that a count missed may never have come. A smaller donation explains it first, or it would be taken off twice.</summary>
    private Pounds CountedAsMissing(Lot lot, Pounds most)
    {
        most = Pounds.Min(most, lot.WrittenOff);
        if (most <= Pounds.Zero)
        {
            return Pounds.Zero;
        }

        IQueryable<StockEntry> missed = db.StockEntries
            .Where(entry => entry.LotId == lot.Id && entry.Movement == Movement.WrittenOff && entry.Note == StockEntry.CountNote);
        return Pounds.Min(most, missed.Total(entry => entry.Pounds));
    }
}
