using AllocationOps.Model;
using AllocationOps.Operations.Database;
using AllocationOps.Operations.Importing.Layout;
using AllocationOps.Operations.Stock;

namespace AllocationOps.Operations.Importing;

/// <summary>Holds rows back during one import, each only once however often its file is imported.</summary>
internal sealed class HeldRowKeeper(Installation bank, FoodBankDb db, Tally tally, ImportRequest request)
{
    private readonly Dictionary<(DateOnly, string, string, Pounds), Queue<HeldRow>> earlier = db.Set<HeldRow>().OrderBy(row => row.Id).AsEnumerable()
        .GroupBy(row => LotMatcher.Contents(row.ToLot())).ToDictionary(group => group.Key, group => new Queue<HeldRow>(group));

    public void Hold(DonationRow row, Lot lot, Table table)
    {
        HeldRow? known = Take(row);
        if (IsDiscarded(row, known))
        {
            return;
        }

        if (known is null)
        {
            Lot wanted = DonationImport.Merged(lot, row, table);
            db.Add(new HeldRow
            {
                LotId = lot.Id,
                At = bank.UtcNow,
                File = Path.GetFileName(request.FileName),
                Row = row.Row.Number,
                Date = wanted.Date,
                Donor = row.Lot.Donor,
                Product = row.Lot.Product,
                Category = wanted.Category,
                Storage = wanted.Storage,
                Program = wanted.Program,
                Expires = wanted.Expires,
                CasePounds = wanted.CasePounds,
                Pounds = wanted.Received,
                Counted = request.OnHand,
            });
        }

        tally.Held++;
        tally.Findings.Skip(row.Row.Number, $"held back, because it may correct lot {lot.Code}");
        tally.Findings.Warn("a row was held back", row.Row.Number, null,
            $"{DonationImport.Title(row.Lot)} is held back, because it may be a correction of lot {lot.Code}, {DonationImport.Title(lot)}, " +
            "which this file does not have. " +
            "Say which it is with \"allocops held\".");
    }

    /// <summary>Whether a row that corrects nothing is to be added. If it was held, the file now has both rows, which settles it.</summary>
    public bool Release(DonationRow row)
    {
        HeldRow? known = Take(row);
        if (known is { Discarded: false })
        {
            db.Remove(known);
        }

        return !IsDiscarded(row, known);
    }

    private HeldRow? Take(DonationRow row) =>
        earlier.Count > 0 && earlier.TryGetValue(LotMatcher.Contents(row.Lot), out Queue<HeldRow>? queue) && queue.TryDequeue(out HeldRow? held) ? held : null;

    private bool IsDiscarded(DonationRow row, HeldRow? known)
    {
        if (known?.Discarded == true)
        {
            tally.Findings.Skip(row.Row.Number, "it was held back before, and staff discarded it");
        }

        return known?.Discarded == true;
    }
}
