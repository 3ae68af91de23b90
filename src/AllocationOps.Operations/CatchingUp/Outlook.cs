using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Planning.Sharing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.CatchingUp;

/// <param name="Behind">The pounds that it lacks to be level with the typical agency. Negative if it is ahead.</param>
/// <param name="IsBehind">False where the gap is too small to matter.</param>
/// <param name="LevelBy">Null if it is not behind, or will not be level within a year.</param>
/// <param name="ClosedOn">The first day of the period of a closure that has yet to be made good.</param>
/// <param name="Limit">A limit of its own that held its last share back.</param>
internal sealed record OutlookRow(
    string Agency, string Name, double FillRate, Pounds Behind, bool IsBehind, DateOnly? LevelBy, DateOnly? ClosedOn, ShareReason? Limit)
{
    public string LevelInWords(Formatter format) => !IsBehind ? "" : LevelBy is DateOnly day ? format.Day(day) : "Not within a year";
}

/// <summary>Who is behind after the latest period that has a run, and when catch-up should have them level.</summary>
/// <param name="IsOn">If catch-up is off, this shows what turning it on would do.</param>
/// <param name="Agencies">The active ones, furthest behind first.</param>
internal sealed record Outlook(bool IsOn, int Days, double Floor, DateOnly? Through, double? TypicalFillRate, IReadOnlyList<OutlookRow> Agencies)
{
    public const string HowEstimated =
        "The dates are estimates. They suppose that each coming period brings the average food and need of the days counted, "
        + "that nobody closes, and that an agency held back by its own limits can take no more than it did last time.";

    private const int Year = 365;

    /// <summary>A smaller gap than this part of a week's need is rounding.</summary>
    private const double LevelWithin = 0.05;

    public static Outlook Of(Installation bank, FoodBankDb db)
    {
        var fairness = FairnessChoice.InForce(bank, db);
        int days = fairness.CatchUp.DaysWhenOn;
        var outlook = new Outlook(fairness.CatchUp.IsOn, days, fairness.Floor, null, null, []);
        IQueryable<Run> live = db.Runs.Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft);
        if (live.Max(run => (DateOnly?)run.LastDay) is not DateOnly through)
        {
            return outlook;
        }

        DateOnly next = through.AddDays(1), start = Standings.WindowStart(next, days);
        Dictionary<string, CatchUpStanding> standings = StoredStandings.Before(db, next, days, agencies: []);
        Agency[] agencies =
        [
            .. db.Agencies.AsNoTracking().Include(agency => agency.Overrides).Where(agency => agency.Active).AsEnumerable()
                .Where(agency => standings.ContainsKey(agency.Id)),
        ];
        if (agencies.Length == 0)
        {
            return outlook;
        }

        int daysCounted = live.Where(run => run.FirstDay >= start).Select(run => run.Period).Distinct().AsEnumerable().Sum(period => period.DayCount);
        double periodsCounted = (double)daysCounted / bank.Settings.Schedule.Cadence.NominalDays();
        Dictionary<string, LookBack> lookBacks = LastShares.Before(db, next);
        Dictionary<string, Allocation> lastShares = LastShares.Rows(db, lookBacks.Select(pair => (pair.Key, pair.Value.LastShareRunId)));
        Contender ContenderOf(Agency agency)
        {
            CatchUpStanding standing = standings[agency.Id];
            double tolerance = Math.Max(1, LevelWithin * 7 * standing.Need.Value / daysCounted);
            return new Contender(standing, standing.Need.Value / periodsCounted, FillLimit(lastShares.GetValueOrDefault(agency.Id)), tolerance);
        }

        Contender[] contenders = Array.ConvertAll(agencies, ContenderOf);
        double supply = contenders.Sum(agency => agency.Standing.Had.Value) / periodsCounted;
        int?[] periods = LevelForecast.Periods(contenders, supply, outlook.Floor, Year / bank.Settings.Schedule.Cadence.NominalDays());
        double typical = Standings.TypicalFillRate(contenders.Select(agency => agency.Standing));
        OutlookRow RowOf(Agency agency, int i)
        {
            CatchUpStanding standing = standings[agency.Id];
            bool isBehind = periods[i] != 0;
            return new OutlookRow(
                agency.Id, agency.Name, standing.FillRate, Pounds.Of(typical * standing.Need.Value) - standing.Had, isBehind,
                periods[i] is > 0 and int count ? LevelDay(bank, agency, next, count) : null,
                lookBacks.GetValueOrDefault(agency.Id).ClosedOn is DateOnly closed && isBehind && closed >= start ? closed : null,
                lastShares.GetValueOrDefault(agency.Id) is Allocation last && last.Reason.IsOwnLimit() ? last.Reason : null);
        }

        IEnumerable<OutlookRow> rows = agencies.Select(RowOf).OrderBy(row => row.FillRate).ThenBy(row => row.Agency, StringComparer.Ordinal);
        return outlook with { Through = through, TypicalFillRate = typical, Agencies = [.. rows] };
    }

    private static double FillLimit(Allocation? last) => last is null || last.Demand == Pounds.Zero ? 1
        : Math.Min(1, last.Reason.IsOwnLimit() ? last.FillRate : last.Capacity.Value / last.Demand.Value);

    /// <summary>The end of the last period that it needs, or its first visit from that period on, if that is later.</summary>
    private static DateOnly LevelDay(Installation bank, Agency agency, DateOnly next, int periods)
    {
        var period = Period.Holding(next > bank.Today ? next : bank.Today, bank.Settings.Schedule.Cadence);
        for (int passed = 1; passed < periods; passed++)
        {
            period = period.Next;
        }

        return VisitCalendar.Between(agency, period.FirstDay, period.FirstDay.AddDays(92)) is [DateOnly visit, ..] && visit > period.LastDay
            ? visit
            : period.LastDay;
    }
}
