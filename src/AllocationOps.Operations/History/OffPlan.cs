using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.History;

/// <param name="AgencyId">As it was recorded, which may be a merged record.</param>
internal sealed record OffPlanFood(Period Period, string AgencyId, Pounds HandedOut, Pounds FromCancelledRuns)
{
    public Pounds Pounds => HandedOut + FromCancelledRuns;
}

/// <summary>Food that left the building and is in no released run: hand-outs, and what left under a run that was then cancelled.</summary>
internal static class OffPlan
{
    /// <param name="records">The ids of one agency's records, or null for all agencies.</param>
    public static List<OffPlanFood> In(FoodBankDb db, HistoryRange range, List<string>? records = null)
    {
        IQueryable<Handout> handouts = Handouts(db, range);
        IQueryable<Allocation> shares = db.Allocations.Where(row => row.Collected > Pounds.Zero || row.Presumed > Pounds.Zero);
        if (records is not null)
        {
            handouts = handouts.Where(row => records.Contains(row.AgencyId));
            shares = shares.Where(row => records.Contains(row.AgencyId));
        }

        IEnumerable<OffPlanFood> handedOut = handouts.Select(row => new { row.Period, row.AgencyId, row.Pounds }).AsEnumerable()
            .Select(row => new OffPlanFood(row.Period, row.AgencyId, row.Pounds, Pounds.Zero));
        IEnumerable<OffPlanFood> fromCancelled = Cancelled(db, range).Select(run => new { run.Id, run.Period }).ToList().SelectMany(
            run => shares.Where(row => row.RunId == run.Id).Select(row => new { row.AgencyId, row.Collected, row.Presumed }),
            (run, row) => new OffPlanFood(run.Period, row.AgencyId, Pounds.Zero, (row.Collected ?? Pounds.Zero) + (row.Presumed ?? Pounds.Zero)));
        return [.. handedOut.Concat(fromCancelled).Where(food => range.Holds(food.Period))];
    }

    /// <summary>
    /// By row of a roll-up, the part of this food that the row's runs were not offered, because it had left before they were made.
    /// The view history_rollups works it out in the same way.
    /// </summary>
    public static Dictionary<string, Pounds> NotInSupply(FoodBankDb db, HistoryRange range, Func<Period, string> rowOf)
    {
        List<Departure> departures = [.. Departures(db, range).Where(food => range.Holds(food.Period))];
        List<long> lotIds = [.. departures.Select(food => food.LotId).Distinct()];
        if (lotIds.Count == 0)
        {
            return [];
        }

        var offers = db.RunLots.Where(lot => lotIds.Contains(lot.LotId))
            .Join(db.Runs, lot => lot.RunId, run => run.Id, (lot, run) => new { lot.LotId, lot.Offered, lot.Reserved, lot.HeldLater, run.Id, run.Period, run.Status })
            .Where(offer => offer.Status == RunStatus.Released).AsEnumerable()
            .Where(offer => range.Holds(offer.Period))
            .ToLookup(offer => (rowOf(offer.Period), offer.LotId));
        Dictionary<long, Pounds> received = db.Lots.Where(lot => lotIds.Contains(lot.Id)).Select(lot => new { lot.Id, lot.Received })
            .ToDictionary(lot => lot.Id, lot => lot.Received);

        Pounds Missed(IGrouping<(string Row, long LotId), Departure> ofLot)
        {
            Pounds leftFirst = ofLot.Where(food => !offers[ofLot.Key].Any(offer => offer.Id <= food.LastRunId)).Total(food => food.Pounds);
            Pounds counted = offers[ofLot.Key].Select(offer => offer.Offered + offer.Reserved + offer.HeldLater).DefaultIfEmpty().Max();
            return Pounds.Min(leftFirst, Pounds.Max(Pounds.Zero, received[ofLot.Key.LotId] - counted));
        }

        return departures.GroupBy(food => (Row: rowOf(food.Period), food.LotId))
            .GroupBy(ofLot => ofLot.Key.Row).ToDictionary(row => row.Key, row => row.Total(Missed));
    }

    private static IQueryable<Handout> Handouts(FoodBankDb db, HistoryRange range) =>
        db.Handouts.Where(row => row.FirstDay <= range.To && row.LastDay >= range.From);

    /// <summary>A later run of the same period counts the food as its own.</summary>
    private static IQueryable<Run> Cancelled(FoodBankDb db, HistoryRange range) => db.Runs
        .Where(run => run.Status == RunStatus.Cancelled && run.ReleasedAt != null && run.FirstDay <= range.To && run.LastDay >= range.From)
        .Where(run => !db.Runs.Any(later => later.Period == run.Period && later.Id > run.Id && later.ReleasedAt != null));

    /// <summary>What the ledger holds for a cancelled period has left, unless a new draft reserves food too.</summary>
    private static IEnumerable<Departure> Departures(FoodBankDb db, HistoryRange range)
    {
        IEnumerable<Departure> handedOut = Handouts(db, range).Select(row => new Departure(row.Period, row.LotId, row.Pounds, row.LastRunId));
        IEnumerable<Departure> fromCancelled =
            from run in Cancelled(db, range).Where(run => !db.Runs.Any(draft => draft.Period == run.Period && draft.Status == RunStatus.Draft))
                .Select(run => new { run.Id, run.Period }).ToList()
            from held in Holds.Of(db, run.Period)
            where held.Value > Pounds.Zero
            select new Departure(run.Period, held.Key, held.Value, run.Id);
        return handedOut.Concat(fromCancelled);
    }

    private sealed record Departure(Period Period, long LotId, Pounds Pounds, long LastRunId);
}
