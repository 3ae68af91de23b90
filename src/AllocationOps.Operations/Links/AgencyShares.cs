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
internal sealed record AgencyShare(
    StoredRun Stored, Allocation Share, IReadOnlyList<Receipt> Receipts, Pickup Pickup, ShareComparison Comparison)
{
    /// <summary>After this, a correction would move stock that has long been counted, so it is for staff to make.</summary>
    private const int DaysToConfirm = 31;

    public Run Run => Stored.Run;

    public bool Cancelled => Run.Status == RunStatus.Cancelled;

    /// <summary>Those that have food, in order.</summary>
    public IReadOnlyList<AgencyVisit> Visits(DateOnly today)
    {
        var order = Order.Of(Stored, Share);
        return
        [
            .. from food in VisitList.Of(Share, Stored, null, Pickup, today)
               where food.HasFood
               select new AgencyVisit(food, [.. Receipts.Where(receipt => (order.VisitOf(receipt) ?? food.Day) == food.Day)]),
        ];
    }

    /// <summary>The visit of that day. With no day, the latest whose day has come, or else the first.</summary>
    public AgencyVisit? Visit(DateOnly? day, DateOnly today)
    {
        IReadOnlyList<AgencyVisit> visits = Visits(today);
        return visits.FirstOrDefault(visit => visit.Food.Day == day)
            ?? (day is null && visits.Count > 0 ? visits.LastOrDefault(visit => visit.Food.Day <= today, visits[0]) : null);
    }

    public bool CanAnswer(AgencyVisit visit, DateOnly today) => !Cancelled && visit.IsAgencysToAnswer && today <= Run.LastDay.AddDays(DaysToConfirm);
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
        if (StoredRun.Load(db, told, id) is not { Allocations: [Allocation share] } stored)
        {
            return null;
        }

        List<Receipt> receipts = [.. db.Receipts.Where(receipt => receipt.Period == period && receipt.AgencyId == id)];
        Pickup pickup = Pickup.Of(db, receipts).GetValueOrDefault(id) ?? new Pickup();
        return new AgencyShare(stored, share, receipts, pickup, ShareComparison.Load(db, told, [share])[id]);
    }

    public static Paper? Pdf(Installation bank, string agencyId, Period period) =>
        Papers(bank, agencyId, period) is (RunPapers { Run.Status: RunStatus.Released } papers, string id) && papers.HasPdf(id)
            ? papers.AgencyPdf(id)
            : null;

    /// <summary>The file that its mail carries. That of a cancelled run calls the visits off.</summary>
    public static Paper? Calendar(Installation bank, string agencyId, Period period) =>
        Papers(bank, agencyId, period) is (RunPapers papers, string id) ? papers.AgencyCalendar(id) : null;

    /// <summary>Records what it says of one visit. Its other visits stand.</summary>
    /// <param name="revision">The one that the agency was looking at.</param>
    /// <param name="declined">It will not come for the rest, which goes back to stock at once.</param>
    /// <param name="day">See <see cref="AgencyShare.Visit"/>.</param>
    public static void Answer(
        Installation bank, Agency agency, Period period, int revision, Func<Item, Pounds> collected, bool declined, DateOnly? day = null) =>
        bank.Store.Write(db =>
    {
        var text = Localizer.For(bank, agency.Language);
        if (Find(db, agency.Id, period) is not AgencyShare share || share.Run.Revision != revision
            || share.Visit(day, bank.Today) is not AgencyVisit visit || !share.CanAnswer(visit, bank.Today))
        {
            throw text.Refusal("receipt.outOfDate");
        }

        ReceiptEntry Entry(ProductRow row, Item item, Pounds pounds) => pounds > item.Pounds
            ? throw text.Refusal("receipt.tooMuch", ("food", row.Lot.Label(text)), ("amount", row.Amount(text)))
            : new ReceiptEntry(period, share.Share.AgencyId, pounds)
            {
                Lot = item.Lot.Code,
                Visit = visit.Food.Day,
                SignedBy = "the agency",
                Declined = declined && (pounds < item.Pounds || visit.Declined),
                ByAgency = true,
            };

        ReceiptEntry[] entries = [.. from row in visit.Food.Rows from item in row.Items select Entry(row, item, collected(item))];
        if (!TryRecord(bank, db, entries, agency.Actor()))
        {
            throw text.Refusal("receipt.sharedAgain");
        }
    });

    private static (RunPapers? Papers, string? Id) Papers(Installation bank, string agencyId, Period period) =>
        bank.Store.Read(db => Find(db, agencyId, period) is AgencyShare found
            ? (RunPapers.Load(bank, db, found.Run, found.Share.AgencyId), found.Share.AgencyId)
            : default((RunPapers?, string?)));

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
