using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Links;

/// <summary>What an agency's receipts say of its capacity, in pounds for each <see cref="ReportedLimits.Per"/>.</summary>
/// <param name="FellShort">It mostly left food behind, so this is about its limit. Otherwise this is only the least that it can take.</param>
internal sealed record CapacityHint(Pounds Pounds, int Periods, bool FellShort)
{
    private const int PeriodsLookedAt = 12;

    /// <summary>A crushed case or a scale that reads low is not a lack of room.</summary>
    private const double NearlyAll = 0.95;

    /// <summary>Null without receipts. Collecting nothing says that it did not come, not how much it can take.</summary>
    public static CapacityHint? For(Installation bank, FoodBankDb db, Agency agency)
    {
        var receipts = db.Runs.Where(run => run.Status == RunStatus.Released)
            .Join(db.Allocations.Where(share => share.AgencyId == agency.Id && share.Collected > Pounds.Zero), run => run.Id, share => share.RunId,
                (run, share) => new { run.Period, run.FirstDay, share.Pounds, share.Collected, share.Visits })
            .OrderByDescending(row => row.FirstDay).Take(PeriodsLookedAt).AsEnumerable()
            .Where(row => row.Collected == row.Pounds || CoverEveryVisit(db, agency, row.Period, DateLists.Split(row.Visits).Length))
            .Select(row => new { Scaled = row.Collected!.Value.Value * Scale(row.Period.Cadence), Short = row.Collected.Value.Value < row.Pounds.Value * NearlyAll })
            .ToList();
        double[] shortfalls = [.. receipts.Where(row => row.Short).Select(row => row.Scaled).Order()];
        bool fellShort = shortfalls.Length * 2 > receipts.Count;
        if (receipts.Count == 0)
        {
            return null;
        }

        double pounds = fellShort ? shortfalls[shortfalls.Length / 2] : receipts.Max(row => row.Scaled);
        decimal units = Math.Ceiling(bank.Format.InUnits(Pounds.Of(pounds)));
        return new CapacityHint(bank.Format.FromUnits(units), receipts.Count, fellShort);

        double Scale(Cadence cadence) => ReportedLimits.Per(bank, agency).Cadence is Cadence per
            ? (double)per.NominalDays() * RoomCount.UsualCollections(agency, cadence) / (cadence == Cadence.Monthly ? 30 : 7)
            : 1;
    }

    /// <summary>A visit with no receipt, or one that it did not come to, says nothing about its room.</summary>
    private static bool CoverEveryVisit(FoodBankDb db, Agency agency, Period period, int visits)
    {
        if (visits < 2)
        {
            return true;
        }

        List<DateOnly?> days =
        [
            .. db.Receipts.Where(row => row.Period == period && row.AgencyId == agency.Id && row.Pounds > Pounds.Zero)
                .Select(row => row.Visit ?? row.Date).Distinct(),
        ];
        return days.Contains(null) || days.Count >= visits;
    }
}
