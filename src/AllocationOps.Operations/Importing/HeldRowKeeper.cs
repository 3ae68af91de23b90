using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.Operations.Importing;

/// <summary>Holds rows back during one import, each only once however often its file is imported.</summary>
internal sealed class HeldRowKeeper(Installation bank, FoodBankDb db, Table table, Tally tally, ImportRequest request)
{
    private readonly Dictionary<(DateOnly, string, string, Pounds), List<HeldRow>> earlier = db.Set<HeldRow>()
        .OrderBy(row => row.Id).AsEnumerable()
        .GroupBy(row => LotMatcher.Contents(row.ToLot())).ToDictionary(group => group.Key, group => group.ToList());

    public void Hold(DonationRow row, Lot lot)
    {
        bool byId = row.Lot.Code.Length > 0;
        Lot wanted = DonationImport.Merged(lot, row, table);
        (wanted.Counted, wanted.Status) = (request.OnHand, row.Lot.Status);
        if (!byId)
        {
            // Such a row is known again only by its own contents.
            (wanted.Donor, wanted.Product) = (row.Lot.Donor, row.Lot.Product);
        }

        HeldRow? known = Take(wanted, other => !byId || other.LotId == lot.Id);
        if (IsDiscarded(row, known))
        {
            return;
        }

        if (known is null)
        {
            db.Add(HeldRow.Of(wanted, lot.Id, bank.UtcNow, Path.GetFileName(request.FileName), row.Row.Number));
        }

        Message doubt = byId
            ? (Message)$"a second delivery of lot {lot.Code}, or a correction of the stored {DonationImport.Title(lot)}"
            : $"a correction of lot {lot.Code}, {DonationImport.Title(lot)}, which this file does not have";
        tally.Held++;
        tally.Findings.Skip(row.Row.Number, $"held back, because it may correct lot {lot.Code}");
        tally.Findings.Warn("a row was held back", row.Row.Number, null,
            $"{DonationImport.Title(wanted)} is held back, because it may be {doubt}. {new ImportRemedy.SettleHeldRow()}");
    }

    /// <summary>Whether a row that corrects nothing is to be added. If it was held, the file now has both rows, which settles it.</summary>
    public bool Release(DonationRow row)
    {
        HeldRow? known = Take(row.Lot, _ => true);
        if (known is { Discarded: false })
        {
            db.Remove(known);
        }

        return !IsDiscarded(row, known);
    }

    /// <summary>Correcting a lot to what a held row says settles that row.</summary>
    public void Answer(Lot lot, Lot wanted)
    {
        bool changes = LotMatcher.Contents(lot) != LotMatcher.Contents(wanted);
        if (changes && Take(wanted, row => row.LotId == lot.Id) is HeldRow known)
        {
            db.Remove(known);
        }
    }

    private HeldRow? Take(Lot contents, Predicate<HeldRow> fits)
    {
        if (earlier.Count == 0 || !earlier.TryGetValue(LotMatcher.Contents(contents), out List<HeldRow>? alike)
            || alike.Find(fits) is not HeldRow known)
        {
            return null;
        }

        alike.Remove(known);
        return known;
    }

    private bool IsDiscarded(DonationRow row, HeldRow? known)
    {
        if (known?.Discarded == true)
        {
            tally.Findings.Skip(row.Row.Number, $"staff discarded it, or replaced it with a correction");
        }

        return known?.Discarded == true;
    }
}
