using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Exporting;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Importing;

/// <summary>Adds new lots, corrects those that a row's id or contents name, and holds back rows that could be either.</summary>
internal sealed class DonationImport(Installation bank, FoodBankDb db, Table table, Tally tally, ImportRequest request)
{
    private readonly Findings findings = tally.Findings;
    private readonly Ledger ledger = new(bank, db);
    private readonly LotCodes codes = new(db);
    private readonly HeldRowKeeper held = new(bank, db, table, tally, request);
    private readonly CorrectedPromises promises = new(bank, db);
    private readonly ImportedStatuses statuses = new(bank, db);

    /// <summary>The stored lots that the file's rows are.</summary>
    private readonly List<Lot> matched = [];

    /// <summary>The stored lots that the file lacks, but that a warning already speaks of.</summary>
    private readonly List<Lot> questioned = [];

    /// <summary>The corrected lots that may have become history, or passed their date.</summary>
    private readonly List<Lot> redated = [];

    /// <summary>The lots that are corrected to less than is allocated.</summary>
    private readonly List<(DonationRow Row, Lot Lot, Pounds Received)> lowered = [];

    /// <summary>Under a header such as "Lot", the number may be the maker's, which comes again with each delivery.</summary>
    private readonly bool idsMayRepeat = table.ColumnOf(DonationFields.Id) is { Chosen: false } column
        && Heading.KeyOf(column.Name) is not ("id" or "donationid" or "donationno" or "donationnumber");

    public void Store(List<DonationRow> rows)
    {
        Dictionary<long, Lot> stored = Load(rows);
        List<DonationRow> fresh = MatchById(rows.FindAll(row => row.Lot.Code.Length > 0), stored);

        var matcher = new LotMatcher(rows.Where(row => row.Lot.Code.Length == 0), request.AlwaysNew ? [] : stored.Values);
        List<(DonationRow Row, Lot Lot)> same = matcher.Same();
        same.ForEach(pair => Update(pair.Lot, pair.Row));
        WarnOfTwins(fresh, stored.Values.Except(matched));

        bool datesReordered = table.OrderOf(DonationFields.Date) != bank.Settings.Import.DateOrder;
        matcher.Edits(runningLog: same.Count > 0, datesReordered).ForEach(pair => Hold(pair.Row, pair.Lot));
        foreach ((DonationRow row, Lot gone) in same.Count > 0 ? matcher.Likenesses() : [])
        {
            questioned.Add(gone);
            findings.Warn("a new row may replace a stored lot", row.Row.Number, null,
                $"it was taken as a new donation, and the file no longer has the stored lot {gone.Code}, {Title(gone)}. " +
                $"{new ImportRemedy.RemoveReplacedLot(gone.Code)}");
        }

        fresh.AddRange(matcher.Rest.Where(held.Release));
        RepairPlans();
        findings.ThrowIfRefused();
        tally.Warnings.AddRange(promises.Report());
        NameMissingLots(rows, stored.Values);
        List<Lot> added = Receive([.. fresh.OrderBy(row => row.Row.Number)]);
        tally.Warnings.AddRange(statuses.Store(new Cause("", request.Actor)));
        tally.OldLots = OldLots.Among(bank, db, added, matched);
        if (tally.OldLots is { WrittenOff: false } old)
        {
            tally.Warnings.Add(old.Warning());
        }

        if (request is { OnHand: true, AlwaysNew: false } && added.Count > 0 && StoredAlready.Warning(bank, db, added, matched) is Message doubled)
        {
            tally.Warnings.Add(doubled);
        }
    }

    public static Message Title(Lot lot) =>
        $"{lot.Donated}{(lot.Product.Length > 0 ? $" of {lot.Product}" : "")}{(lot.Donor.Length > 0 ? $" from {lot.Donor}" : "")} on {lot.Date:O}";

    /// <summary>The stored lots that any row could be, untracked because there may be a great many.</summary>
    private Dictionary<long, Lot> Load(List<DonationRow> rows)
    {
        if (codes.IsEmpty || rows.Count == 0)
        {
            return [];
        }

        long[] ids = [.. rows.SelectMany(row => codes.DeliveriesOf(row.Lot.Code)).DefaultIfEmpty()];
        List<DateOnly> dates = [.. rows.Select(row => row.Lot.Date).Distinct().SelectMany(date => new[] { date, LotMatcher.Swapped(date) ?? date }).Distinct()];
        (long firstId, long lastId, DateOnly first, DateOnly last) = (ids.Min(), ids.Max(), dates.Min(), dates.Max());
        IQueryable<Lot> lots = db.Lots.AsNoTracking();
        IQueryable<Lot> onThoseDays = dates.Count <= 500
            ? lots.Where(lot => dates.Contains(lot.Date))
            : lots.Where(lot => lot.Date >= first && lot.Date <= last);
        return lots.Where(lot => lot.Id >= firstId && lot.Id <= lastId).AsEnumerable()
            .Concat(onThoseDays.Where(lot => lot.Id < firstId || lot.Id > lastId))
            .ToDictionary(lot => lot.Id);
    }

    /// <summary>Corrects or holds the rows whose ids are stored, and takes their lots out. Returns the other rows.</summary>
    private List<DonationRow> MatchById(List<DonationRow> rows, Dictionary<long, Lot> stored)
    {
        HashSet<string> inFile = new(rows.Select(row => row.Lot.Code), StringComparer.OrdinalIgnoreCase);
        List<DonationRow> fresh = [];
        foreach (DonationRow row in rows)
        {
            List<Lot> deliveries = [.. codes.DeliveriesOf(row.Lot.Code).Select(stored.GetValueOrDefault).OfType<Lot>()];
            if (deliveries is not [Lot first, .. var later])
            {
                fresh.Add(row);
            }
            else if (DeliveryOf(row, first, later.Where(lot => !inFile.Contains(lot.Code))) is Lot lot)
            {
                stored.Remove(lot.Id);
                Update(lot, row);
            }
            else
            {
                Hold(row, first);
            }
        }

        return fresh;
    }

    /// <summary>Which of the lots with its number the row is. Null if it may be one more delivery.</summary>
    private Lot? DeliveryOf(DonationRow row, Lot first, IEnumerable<Lot> later)
    {
        if (!idsMayRepeat)
        {
            return first;
        }

        Lot? alike = later.Prepend(first)
            .Where(lot => !LotMatcher.MayBeAnotherDelivery(lot, Merged(lot, row, table)))
            .MinBy(lot => lot.Donated != row.Lot.Donated);
        return alike ?? (request.Options.KeepRows.Contains(row.Row.Number) ? first : null);
    }

    private void Hold(DonationRow row, Lot lot)
    {
        questioned.Add(lot);
        held.Hold(row, lot);

        // The row may be this very lot, and unsafe food cannot wait until staff say so.
        if (row.Lot.Status > lot.Status)
        {
            statuses.Note(lot, row.Lot.Status);
        }
    }

    private void Update(Lot lot, DonationRow row)
    {
        matched.Add(lot);
        Lot wanted = Merged(lot, row, table);
        if (table.Mentions(row.Row, DonationFields.Status))
        {
            statuses.Note(lot, row.GivenStatus);
        }

        object?[] before = Exports.Cells(lot);
        object?[] after = Exports.Cells(wanted);
        bool counted = request.OnHand && !lot.Counted;
        if (!counted && before.SequenceEqual(after))
        {
            tally.Unchanged++;
        }
        else if (table.IsFile && wanted.Date != lot.Date && wanted.Received != lot.Received && (wanted.Donor, wanted.Product) != (lot.Donor, lot.Product)
            && !request.Options.KeepRows.Contains(row.Row.Number))
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(DonationFields.Id),
                $"{CellText.Quoted(lot.Code)} is already the id of quite another lot, {Title(lot)}. " +
                $"{new ImportRemedy.LeaveOutColumn(DonationFields.Id.Name, ImportRemedy.ColumnDoubt.IdsStartAgain)} " +
                $"{new ImportRemedy.ReplaceLot(row.Row.Number)}");
        }
        else
        {
            List<Message> differences = tally.Differences(DonationFields.Schema, before, after);
            if (counted)
            {
                differences.Add($"counted as on hand");
            }

            tally.Update(row.Row.Number, $"lot {lot.Code}", differences);
            if (lot.Received > Pounds.Zero && wanted.Received >= lot.Received * 10)
            {
                findings.Warn("a weight grew tenfold", row.Row.Number, table.ColumnOf(DonationFields.Pounds),
                    $"lot {lot.Code} goes from {bank.Format.Bare(lot.Received)} to {wanted.Received}, ten times or more. Check for a slip of a digit or a unit.");
            }

            WarnOfReplacement(row, lot, wanted);
            held.Answer(lot, wanted);
            db.Attach(lot);
            wanted.Counted = lot.Counted || request.OnHand;
            if (wanted.Date < lot.Date || wanted.Expires != lot.Expires || wanted.Storage != lot.Storage)
            {
                redated.Add(lot);
            }

            Correct(ledger, promises, lot, wanted);
            if (!Corrections.IsCovered(bank, lot, wanted.Received))
            {
                lowered.Add((row, lot, wanted.Received));
            }
        }
    }

    private void RepairPlans()
    {
        if (lowered.Count == 0)
        {
            return;
        }

        ledger.Save();
        Shortage repair = Corrections.Lower(bank, db, lowered.ToDictionary(row => row.Lot, row => row.Received), request.Actor, request.Approved);
        foreach ((DonationRow row, Lot lot, Pounds received) in lowered.Where(row => !Corrections.IsCovered(bank, row.Lot, row.Received)))
        {
            findings.Refuse(row.Row.Number, table.ColumnOf(DonationFields.Pounds), $"lot {Corrections.WhyNot(lot, received)}");
        }

        tally.Losses.AddRange(repair.Losses);
        tally.Warnings.AddRange(repair.Messages());
    }

    /// <summary>A second delivery that reuses an id would otherwise wipe out the first unnoticed.</summary>
    private void WarnOfReplacement(DonationRow row, Lot lot, Lot wanted)
    {
        bool mayBeAnother = LotMatcher.MayBeAnotherDelivery(lot, wanted) || (idsMayRepeat && wanted.Received != lot.Received);
        if (mayBeAnother && !request.IsCorrection)
        {
            findings.Warn("a row replaced a stored lot", row.Row.Number, table.ColumnOf(DonationFields.Id),
                $"it was taken as a correction of lot {lot.Code}, from {Title(lot)} to {Title(wanted)}. " +
                $"If these are two deliveries, give each an id of its own and import both.");
        }
    }

    private void NameMissingLots(List<DonationRow> rows, IEnumerable<Lot> loaded)
    {
        if (!table.IsFile || matched.Count == 0)
        {
            return;
        }

        // With a filter, the rest of the file's lots are left out on purpose.
        string? origin = request.Options.Where.Any() ? null : Origin();
        var search = new MissingLots(db, matched, questioned);
        tally.Missing = search.Find(loaded, origin, since: rows.Min(row => row.Lot.Date));
        if (tally.Missing.Count > 0)
        {
            tally.Warnings.Add(MissingLots.Warning(tally.Missing));
        }
    }

    /// <summary>The ledger's note on a lot that this import adds.</summary>
    private string Origin() =>
        table.IsFile ? $"from {Path.GetFileName(request.FileName)}{(table.Sheet is null ? "" : $", sheet {table.Sheet}")}" : "";

    /// <summary>The stored lot with what the row mentions put in.</summary>
    public static Lot Merged(Lot lot, DonationRow row, Table table)
    {
        T Value<T>(Field field, Func<Lot, T> value) => value(table.Mentions(row.Row, field) ? row.Lot : lot);

        return new Lot
        {
            Code = lot.Code,
            Date = row.Lot.Date,
            Received = row.Lot.Received + lot.FoundBeside(row.Lot.Received),
            Found = lot.FoundBeside(row.Lot.Received),
            Donor = Value(DonationFields.Donor, other => other.Donor),
            Product = Value(DonationFields.Product, other => other.Product),
            Category = Value(DonationFields.Category, other => other.Category),
            Storage = Value(DonationFields.Storage, other => other.Storage),
            Program = Value(DonationFields.Program, other => other.Program),
            Location = Value(DonationFields.Location, other => other.Location),
            SupplierLot = Value(DonationFields.SupplierLot, other => other.SupplierLot),
            Status = ImportedStatuses.After(lot, row.GivenStatus),
            Expires = Value(DonationFields.Expires, other => other.Expires),
            CasePounds = Value(table.Has(DonationFields.CasePounds) ? DonationFields.CasePounds : DonationFields.Cases, other => other.CasePounds),
        };
    }

    /// <summary>Makes a tracked lot like another, but for pounds below what is allocated, which are for <see cref="Corrections"/>.</summary>
    public static void Correct(Ledger ledger, CorrectedPromises promises, Lot lot, Lot wanted)
    {
        promises.Note(lot, wanted);
        (lot.Date, lot.Donor, lot.Product, lot.Category, lot.Storage) = (wanted.Date, wanted.Donor, wanted.Product, wanted.Category, wanted.Storage);
        (lot.Program, lot.Expires, lot.CasePounds, lot.Counted) = (wanted.Program, wanted.Expires, wanted.CasePounds, wanted.Counted);
        (lot.Location, lot.SupplierLot) = (wanted.Location, wanted.SupplierLot);
        lot.Found = wanted.Found;
        ledger.Correct(lot, Pounds.Max(wanted.Received, lot.Allocated));
    }

    /// <summary>A log that gains an id column, or whose ids lose their zeros, would otherwise double its food unnoticed.</summary>
    private void WarnOfTwins(List<DonationRow> withNewIds, IEnumerable<Lot> unmentioned)
    {
        foreach ((DonationRow row, Lot lot) in new LotMatcher(withNewIds, unmentioned).Same())
        {
            questioned.Add(lot);
            findings.Warn("a new lot is just like a stored one", row.Row.Number, table.ColumnOf(DonationFields.Id),
                $"{row.Lot.Code} is a new id, but the stored lot {lot.Code} is also {Title(lot)}. " +
                $"{new ImportRemedy.RemoveTwinLot(lot.Code)}");
        }
    }

    private List<Lot> Receive(List<DonationRow> rows)
    {
        rows.Where(row => row.Lot.Code.Length > 0).ToList().ForEach(row => codes.Reserve(row.Lot.Code));
        List<Lot> lots = [];
        foreach ((Row row, Lot lot) in rows)
        {
            if (lot.Received == Pounds.Zero && !table.LooksExported(row))
            {
                findings.Skip(row.Number, $"it weighs nothing");
                continue;
            }

            lot.Code = lot.Code.Length > 0 ? lot.Code : codes.Make(lot);
            lot.Counted = request.OnHand;
            lots.Add(lot);
            tally.Add(row.Number, () => $"lot {lot.Code}: {Title(lot)}");
        }

        ledger.Receive(lots, Origin());
        tally.Warnings.AddRange(StockWarnings(bank, db, [.. redated, .. lots]));
        tally.Warnings.AddRange(ImportedStatuses.Warnings(lots));
        return lots;
    }

    public static IEnumerable<Message> StockWarnings(Installation bank, FoodBankDb db, List<Lot> lots)
    {
        Message Listed(List<Lot> some) =>
            $"{Words.Count(some.Count, "lot")} ({some.Total(lot => lot.OnHand)}), {Words.Series([.. some.Select(lot => lot.Code)], most: 3)}";
        DateOnly today = bank.Today;
        if (lots.FindAll(lot => lot.BeforeOpening > Pounds.Zero) is [_, ..] history && OpeningDate.Of(bank, db) is DateOnly opening)
        {
            yield return $"{OpeningDate.Warning(history.Count, history.Total(lot => lot.BeforeOpening), opening)}";
        }

        if (lots.FindAll(lot => lot.OnHand > Pounds.Zero && bank.Settings.Stock.GoodUntil(lot) < today) is [_, ..] stale)
        {
            yield return $"Already past their expiry date or shelf life: {Listed(stale)}. Only a run for an earlier period can use them. " +
                $"If they are still good, give a later date under expires.";
        }

        if (lots.FindAll(lot => lot.Date > today.AddDays(31)) is [_, ..] early)
        {
            yield return $"Dated more than a month from now: {Listed(early)}. They are not shared out until then, so check the dates.";
        }
    }
}
