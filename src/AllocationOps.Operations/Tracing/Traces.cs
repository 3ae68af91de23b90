using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tracing;

/// <summary>Follows food from lot to agency and back, through every revision and cancellation. A draft has promised nothing.</summary>
internal static class Traces
{
    /// <summary>Every agency that has, may have or is promised the lots, by name and then by day.</summary>
    public static IReadOnlyList<TraceRow> Of(Installation bank, FoodBankDb db, IEnumerable<long> lotIds)
    {
        HashSet<long> lots = [.. lotIds];
        IQueryable<long> runIds = db.RunLots.Where(lot => lots.Contains(lot.LotId) && lot.Allocated > Pounds.Zero).Select(lot => lot.RunId);
        List<Run> runs = [.. db.Runs.AsNoTracking().Where(run => runIds.Contains(run.Id) && run.ReleasedAt != null)];
        IEnumerable<TraceRow> planned = runs.GroupBy(run => run.Period)
            .SelectMany(ofPeriod => InPeriod(bank, db, ofPeriod, AgenciesWith(db, ofPeriod, lots), lots));
        IEnumerable<TraceRow> rows = planned.Concat(HandedOut(db.Handouts.Where(row => lots.Contains(row.LotId))));
        return
        [
            .. Named(db, [.. rows])
                .OrderBy(row => row.Name, StringComparer.InvariantCultureIgnoreCase).ThenBy(row => row.Agency, StringComparer.Ordinal)
                .ThenBy(row => row.Date ?? row.Period.FirstDay).ThenBy(row => row.LotId).ThenBy(row => row.State),
        ];
    }

    /// <summary>The food of one agency in the periods that touch these days, newest first.</summary>
    public static IReadOnlyList<TraceRow> OfAgency(Installation bank, FoodBankDb db, string agency, DateOnly from, DateOnly to)
    {
        List<string> records = [.. new Merges(db).RecordsOf(AgencyLookup.Get(db, agency).Id)];
        List<Run> runs =
        [
            .. db.Runs.AsNoTracking().Where(run => run.ReleasedAt != null && run.FirstDay <= to && run.LastDay >= from)
                .Where(run => db.Allocations.Any(row => row.RunId == run.Id && records.Contains(row.AgencyId) && row.Pounds > Pounds.Zero)),
        ];
        IEnumerable<TraceRow> planned = runs.GroupBy(run => run.Period).SelectMany(ofPeriod => InPeriod(bank, db, ofPeriod, records));
        IQueryable<Handout> handouts = db.Handouts.Where(row => records.Contains(row.AgencyId) && row.FirstDay <= to && row.LastDay >= from);
        return
        [
            .. Named(db, [.. planned, .. HandedOut(handouts)])
                .OrderByDescending(row => row.Date ?? row.Period.FirstDay)
                .ThenBy(row => row.Product, StringComparer.InvariantCultureIgnoreCase).ThenBy(row => row.LotId).ThenBy(row => row.State),
        ];
    }

    /// <summary>Lines are found through their run's key. An index of all lines by lot would slow the storing of every run.</summary>
    private static List<string> AgenciesWith(FoodBankDb db, IEnumerable<Run> runs, HashSet<long> lots)
    {
        List<long> runIds = [.. runs.Select(run => run.Id)];
        return [.. db.AllocationLines.Where(line => runIds.Contains(line.RunId) && lots.Contains(line.LotId)).Select(line => line.AgencyId).Distinct()];
    }

    private static IEnumerable<TraceRow> InPeriod(
        Installation bank, FoodBankDb db, IGrouping<Period, Run> runs, List<string> agencyIds, HashSet<long>? lotIds = null)
    {
        var custody = new Custody(bank, db, runs.Key, agencyIds, lotIds);
        IEnumerable<CustodyLine> lines = custody.Lines.Concat(custody.WithdrawnFrom(runs));
        return lines.Select(line =>
        {
            Pounds withdrawn = line.State == FoodState.Withdrawn ? line.Pounds : Pounds.Zero;
            return new TraceRow(line.AgencyId, runs.Key, line.Pounds - withdrawn, line.State)
            {
                LotId = line.LotId,
                Date = line.Visit,
                Withdrawn = withdrawn,
                MayHaveLeft = line.MayHaveLeft,
            };
        });
    }

    private static IEnumerable<TraceRow> HandedOut(IQueryable<Handout> handouts) => handouts.AsNoTracking().OrderBy(row => row.Id).AsEnumerable()
        .Select(row => new TraceRow(row.AgencyId, row.Period, row.Pounds, FoodState.Collected) { LotId = row.LotId, Date = row.Date, Handout = row.Id });

    private static IEnumerable<TraceRow> Named(FoodBankDb db, List<TraceRow> rows)
    {
        var merges = new Merges(db);
        List<string> agencyIds = [.. rows.Select(row => merges.AgencyOf(row.Agency)).Distinct()];
        var agencies = db.Agencies.Where(agency => agencyIds.Contains(agency.Id))
            .Select(agency => new { agency.Id, agency.Name, agency.Phone }).ToDictionary(agency => agency.Id);
        Dictionary<long, Lot> lots = db.LotsWithIds(rows.Select(row => row.LotId).Distinct()).ToDictionary(lot => lot.Id);
        return
            from row in rows
            let agency = agencies[merges.AgencyOf(row.Agency)]
            let lot = lots[row.LotId]
            select row with { Agency = agency.Id, Name = agency.Name, Phone = agency.Phone, Lot = lot.Code, Product = lot.Product, Donor = lot.Donor };
    }
}
