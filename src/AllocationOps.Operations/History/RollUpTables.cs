using AllocationOps.Data.Records;
using AllocationOps.Model;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.History;

/// <summary>Keeps the stored figures that roll-ups read in step with the released runs.</summary>
internal static class RollUpTables
{
    private const string Figures = "demand, counted_demand, counted_capacity, pounds, collected, receipted";
    private const string Insert = "INSERT INTO agency_months (month, agency_id, " + Figures + ") SELECT {0}, agency_id, " + AgencySums.OfAllocations + " FROM allocations";
    private const string OfMonth = " WHERE run_id IN (SELECT id FROM runs WHERE status = 'released' AND month = {0})";
    private const int MostAgenciesOneByOne = 20;

    /// <summary>Call when a run has been released, superseded or cancelled.</summary>
    public static void Refresh(FoodBankDb db, Run run)
    {
        RefreshMonth(db, run.Month);
        RecountNewFood(db, run);
    }

    /// <summary>Call in place of <see cref="Refresh"/> when a run that replaces none has been released. It does not read the rest of the month.</summary>
    public static void Add(FoodBankDb db, Run run)
    {
        db.SaveChanges();
        string sql = $"{Insert} WHERE run_id = {{1}} GROUP BY agency_id ON CONFLICT (month, agency_id) DO UPDATE SET "
            + string.Join(", ", Figures.Split(", ").Select(figure => $"{figure} = agency_months.{figure} + excluded.{figure}"));
        db.Database.ExecuteSqlRaw(sql, run.Month, run.Id);
        RecountNewFood(db, run);
    }

    /// <summary>Call in place of <see cref="Refresh"/> when a released run differs from the one that it replaces in some agencies only.</summary>
    public static void Amend(FoodBankDb db, Run run, List<string> agencyIds)
    {
        if (agencyIds.Count > MostAgenciesOneByOne)
        {
            Refresh(db, run);
            return;
        }

        db.Set<AgencyMonth>().Where(row => row.Month == run.Month && agencyIds.Contains(row.AgencyId)).ExecuteDelete();
        agencyIds.ForEach(id => db.Database.ExecuteSqlRaw(Insert + OfMonth + " AND agency_id = {1} GROUP BY agency_id", run.Month, id));
        RecountNewFood(db, run);
    }

    /// <summary>Works out again what was new in the run, and in the later periods that share its lots.</summary>
    public static void RecountNewFood(FoodBankDb db, Run run)
    {
        foreach (long laterId in RefreshNewSupply(db, run))
        {
            RefreshNewSupply(db, db.Runs.Single(later => later.Id == laterId));
        }
    }

    public static void RefreshMonth(FoodBankDb db, string month)
    {
        db.SaveChanges();
        db.Set<AgencyMonth>().Where(row => row.Month == month).ExecuteDelete();
        db.Database.ExecuteSqlRaw(Insert + OfMonth + " GROUP BY agency_id", month);
    }

    /// <summary>A lot is new in the first released period that is offered it. Returns the later released runs that share a lot with this one.</summary>
    private static long[] RefreshNewSupply(FoodBankDb db, Run run)
    {
        IQueryable<long> lotIds = db.RunLots.Where(lot => lot.RunId == run.Id).Select(lot => lot.LotId);
        var offers = db.RunLots.Where(lot => lotIds.Contains(lot.LotId)).Select(lot => new { lot.RunId, lot.LotId, lot.Received, lot.Offered, lot.Reserved, lot.HeldLater }).ToList();
        long firstId = offers.Select(offer => offer.RunId).DefaultIfEmpty(run.Id).Min();
        Dictionary<long, DateOnly> released = db.Runs.Where(other => other.Id >= firstId && other.Status == RunStatus.Released)
            .Select(other => new { other.Id, other.FirstDay }).ToDictionary(other => other.Id, other => other.FirstDay);

        Dictionary<long, Pounds> counted = offers.Where(offer => released.TryGetValue(offer.RunId, out DateOnly day) && day < run.FirstDay)
            .GroupBy(offer => offer.LotId).ToDictionary(earlier => earlier.Key, earlier => earlier.Max(offer => offer.Received));
        run.NewSupply = offers.Where(offer => offer.RunId == run.Id).Total(offer =>
            counted.TryGetValue(offer.LotId, out Pounds received)
                ? Pounds.Max(Pounds.Zero, offer.Received - received)
                : Pounds.Min(offer.Received, offer.Offered + offer.Reserved + offer.HeldLater));
        return [.. offers.Select(offer => offer.RunId).Distinct().Where(id => released.GetValueOrDefault(id) > run.FirstDay)];
    }
}
