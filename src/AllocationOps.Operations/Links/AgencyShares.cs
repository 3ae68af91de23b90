using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Links;

internal sealed record ShareRow(Period Period, Pounds Pounds, Pounds? Collected, bool Cancelled);

/// <summary>One period as its agency sees it.</summary>
internal sealed record AgencyShare(Run Run, Allocation Share, IReadOnlyList<Item> Items, IReadOnlyList<Receipt> Receipts)
{
    /// <summary>After this, a correction would move stock that has long been counted, so it is for staff to make.</summary>
    private const int DaysToConfirm = 31;

    public bool Cancelled => Run.Status == RunStatus.Cancelled;

    public bool Declined => Receipts.Any(receipt => receipt.Declined);

    public bool RecordedByStaff => Receipts.Any(receipt => !receipt.ByAgency);

    /// <summary>What it has said that it collected of a line; null if nothing has been said.</summary>
    public Pounds? Confirmed(Item item) => Receipts.FirstOrDefault(receipt => receipt.LotId == item.Lot.LotId)?.Pounds;

    public bool CanAnswer(DateOnly today) => !Cancelled && Share.Pounds > Pounds.Zero && !RecordedByStaff && today <= Run.LastDay.AddDays(DaysToConfirm);
}

/// <summary>What an agency may see of the runs, and its own word on what it collected. A run that was never released is not among them.</summary>
internal static class AgencyShares
{
    /// <summary>Newest first. Where a run holds several records of a merged agency, the one with the most food stands for it.</summary>
    public static IReadOnlyList<ShareRow> List(FoodBankDb db, string agencyId, int skip, int take)
    {
        IQueryable<Allocation> shares = SharesOf(db, agencyId);
        return
        [
            .. Told(db).Join(shares, run => run.Id, share => share.RunId, (run, share) => new { run, share })
                .Where(row => row.share.Reason != Optimization.Planning.ShareReason.NotCollectionDay)
                .OrderByDescending(row => row.run.FirstDay).ThenByDescending(row => row.run.Id).ThenByDescending(row => row.share.Pounds)
                .Select(row => new ShareRow(row.run.Period, row.share.Pounds, row.share.Collected, row.run.Status == RunStatus.Cancelled))
                .AsEnumerable().DistinctBy(row => row.Period).Skip(skip).Take(take),
        ];
    }

    public static AgencyShare? Find(FoodBankDb db, string agencyId, Period period)
    {
        if (Told(db).SingleOrDefault(run => run.Period == period) is not Run told)
        {
            return null;
        }

        string id = SharesOf(db, agencyId).Where(row => row.RunId == told.Id)
            .OrderByDescending(row => row.Pounds).ThenByDescending(row => row.AgencyId == agencyId)
            .Select(row => row.AgencyId).FirstOrDefault() ?? agencyId;
        return StoredRun.Load(db, told, id) is { Allocations: [Allocation share] } stored
            ? new AgencyShare(told, share, Item.Of(share, stored, null), [.. db.Receipts.Where(receipt => receipt.Period == period && receipt.AgencyId == id)])
            : null;
    }

    public static Paper? Pdf(Installation bank, string agencyId, Period period)
    {
        (RunPapers? papers, string id) = bank.Store.Read(db => Find(db, agencyId, period) is { Cancelled: false } found
            ? (RunPapers.Load(bank, db, found.Run, found.Share.AgencyId), found.Share.AgencyId)
            : ((RunPapers?)null, agencyId));
        return papers?.AgencyPdf(id);
    }

    /// <param name="revision">The one that the agency was looking at.</param>
    /// <param name="declined">It will not come for the rest, which goes back to stock at once.</param>
    public static void Answer(Installation bank, Agency agency, Period period, int revision, Func<Item, Pounds> collected, bool declined) => bank.Store.Write(db =>
    {
        var text = Localizer.For(bank, agency.Language);
        if (Find(db, agency.Id, period) is not AgencyShare share || !share.CanAnswer(bank.Today) || share.Run.Revision != revision)
        {
            throw text.Refusal("receipt.outOfDate");
        }

        ReceiptEntry Entry(Item item, Pounds pounds) => pounds > item.Pounds
            ? throw text.Refusal("receipt.tooMuch", ("food", item.Lot.Label(text)), ("amount", item.Lot.Amount(item.Pounds, text)))
            : new ReceiptEntry(period, share.Share.AgencyId, pounds)
            {
                Lot = item.Lot.Code,
                SignedBy = "the agency",
                Declined = declined && (pounds < item.Pounds || share.Declined),
                ByAgency = true,
            };

        if (!TryRecord(bank, db, [.. share.Items.Select(item => Entry(item, collected(item)))], agency.Actor()))
        {
            throw text.Refusal("receipt.sharedAgain");
        }
    });

    /// <summary>The reasons for a refusal are written for staff.</summary>
    private static bool TryRecord(Installation bank, FoodBankDb db, ReceiptEntry[] entries, string actor)
    {
        try
        {
            return Receipts.Record(bank, db, entries, actor).All(result => result.Problem is null);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static IQueryable<Allocation> SharesOf(FoodBankDb db, string agencyId)
    {
        List<string> records = [.. new Merges(db).RecordsOf(agencyId)];
        return db.Allocations.Where(share => records.Contains(share.AgencyId));
    }

    /// <summary>For each period, the last revision that was released, whether it stands or was cancelled.</summary>
    private static IQueryable<Run> Told(FoodBankDb db) => db.Runs.Where(run => run.Status == RunStatus.Released
        || (run.Status == RunStatus.Cancelled && run.ReleasedAt != null && !db.Runs.Any(later => later.Period == run.Period && later.Id > run.Id && later.ReleasedAt != null)));
}
