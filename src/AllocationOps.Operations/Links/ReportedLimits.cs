using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Languages;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Links;

/// <summary>Pounds for each <see cref="ReportedLimits.Per"/>. A null limit leaves the food bank's own figure standing.</summary>
internal sealed record Room(Pounds? Capacity, Pounds? Refrigerated, Pounds? Frozen);

/// <summary>The capacities and closures that agencies report. They are overrides that no import touches, and they start with the next run.</summary>
internal static class ReportedLimits
{
    /// <summary>A week is easier to think of than a day. An agency that comes less often than that thinks of one visit.</summary>
    public static Basis Per(Installation bank, Agency agency)
    {
        Cadence span = bank.Settings.Schedule.Cadence == Cadence.Monthly ? Cadence.Monthly : Cadence.Weekly;
        return VisitCalendar.HasCalendar(agency) && !UsualDays.Of(agency).FallInEvery(span) ? Basis.Visit : span;
    }

    /// <summary>The periods whose food is not promised yet, as far ahead as an agency can close.</summary>
    public static IReadOnlyList<Period> Coming(Installation bank, FoodBankDb db)
    {
        (Cadence cadence, DateOnly today) = (bank.Settings.Schedule.Cadence, bank.Today);
        List<Run> promised = [.. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay >= today).AsEnumerable().Where(run => run.HasFood)];
        return
        [
            .. Enumerable.InfiniteSequence(0, 1).Select(days => Period.Holding(today.AddDays(days), cadence)).Distinct()
                .Where(period => !promised.Exists(run => run.FirstDay <= period.LastDay && period.FirstDay <= run.LastDay))
                .Take(cadence switch { Cadence.Daily => 28, Cadence.Weekly => 13, _ => 6 }),
        ];
    }

    /// <summary>Those that have not ended, soonest first. The agency's overrides must be loaded.</summary>
    public static IReadOnlyList<AgencyOverride> Of(Agency agency, DateOnly today) =>
        [.. agency.Overrides.Where(row => row.ReportedAt is not null && !(row.To < today)).OrderBy(row => row.From).ThenBy(row => row.Id)];

    /// <summary>Those of active agencies, or of one agency, that have not ended, by name.</summary>
    public static IReadOnlyList<(string Name, AgencyOverride Report)> All(FoodBankDb db, DateOnly today, string? agencyId = null) =>
    [
        .. db.AgencyOverrides.Where(row => row.ReportedAt != null && (row.To == null || row.To >= today))
            .Join(db.Agencies.Where(agency => agencyId == null ? agency.Active : agency.Id == agencyId), row => row.AgencyId, agency => agency.Id, (row, agency) => new { agency.Name, row })
            .AsEnumerable().OrderBy(pair => pair.Name, StringComparer.InvariantCultureIgnoreCase).ThenBy(pair => pair.row.From).ThenBy(pair => pair.row.Id)
            .Select(pair => (pair.Name, pair.row)),
    ];

    /// <summary>The limits of the first coming period in which the agency is open, for as long as a report covers.</summary>
    public static Room InForce(Installation bank, Agency agency, IReadOnlyList<Period> coming)
    {
        (Cadence schedule, DateOnly first) = (bank.Settings.Schedule.Cadence, coming[0].FirstDay);
        bool perVisit = Per(bank, agency) == Basis.Visit;
        bool byDay = schedule == Cadence.Daily && !VisitCalendar.HasCalendar(agency);
        IEnumerable<Period> periods = perVisit ? VisitCalendar.Next(agency, first, 1).Select(day => Period.Holding(day, schedule))
            : schedule == Cadence.Daily && !byDay ? [Period.Holding(first.AddDays(6), Cadence.Weekly)]
            : coming;

        // These fill the form, so a passing closure or a holiday figure of the staff's would be saved as the agency's lasting limit.
        static bool Usual(AgencyOverride row) => row.To is null || (row.ReportedAt is not null && row.Capacity != Pounds.Zero);
        PeriodFigures? open = periods.Select(period => PeriodFigures.Of(agency, period, bank.Settings.Demand, Usual))
            .FirstOrDefault(figures => figures.Collects && figures.Capacity != Pounds.Zero);
        double times = byDay ? 7 : perVisit ? 1.0 / (open?.Visits?.Count ?? 1) : 1;
        Pounds? Whole(Pounds? limit) => limit is Pounds pounds ? bank.Format.WholeUnits(pounds.Value * times) : null;
        return open is null ? new Room(Pounds.Zero, null, null) : new Room(Whole(open.Capacity), Whole(open.Refrigerated), Whole(open.Frozen));
    }

    public static bool IsClosed(Agency agency, Period period) => agency.Overrides.Exists(row => IsClosure(row, period));

    /// <summary>From the first coming period, which it returns, to the end of the last or until further notice.</summary>
    public static Period SetCapacity(Installation bank, string agencyId, Room limits, Period? last) => bank.Store.Write(db =>
    {
        Agency agency = Load(db, agencyId);
        Period first = Coming(bank, db)[0];
        var text = Localizer.For(bank, agency.Language);
        Pounds least = bank.Format.FromUnits(1);
        if (limits is (null, null, null))
        {
            throw text.Refusal("capacity.noFigure");
        }

        if (limits.Capacity < least)
        {
            throw text.Refusal("capacity.tooLittle", ("least", least));
        }

        if (last is Period end && end.LastDay < first.FirstDay)
        {
            throw text.Refusal("capacity.tooLate", ("period", end));
        }

        // A report for a while lies over a lasting one, which applies again afterwards. A lasting one replaces them all.
        foreach (AgencyOverride earlier in Of(agency, first.FirstDay).Where(row => row.Capacity != Pounds.Zero && (last is null || row.To is not null)))
        {
            EndBefore(db, earlier, first.FirstDay);
        }

        AgencyOverride report = New(bank, agency, first.FirstDay, last?.LastDay);
        (report.Capacity, report.Refrigerated, report.Frozen) = limits;
        db.Add(report);
        AuditLog.Record(bank, db, agency.Actor(), $"Reported: {InWords(report, bank.Format)}");
        WarnOfDrafts(bank, db, agency, report);
        return first;
    });

    /// <summary>Closes the agency in those of the shown periods that are chosen, and opens it in the others.</summary>
    public static void SetClosures(Installation bank, string agencyId, IReadOnlyList<Period> shown, IReadOnlyList<Period> closed) => bank.Store.Write(db =>
    {
        Agency agency = Load(db, agencyId);
        IReadOnlyList<Period> coming = Coming(bank, db);
        foreach (Period period in shown.Union(closed).Where(period => closed.Contains(period) != IsClosed(agency, period)).ToList())
        {
            if (!coming.Contains(period))
            {
                throw Localizer.For(bank, agency.Language).Refusal("closures.tooLate", ("period", period));
            }

            if (closed.Contains(period))
            {
                AgencyOverride closure = New(bank, agency, period.FirstDay, period.LastDay);
                closure.Capacity = Pounds.Zero;
                db.Add(closure);
                WarnOfDrafts(bank, db, agency, closure);
            }
            else
            {
                db.RemoveRange(agency.Overrides.FindAll(row => IsClosure(row, period)));
            }

            AuditLog.Record(bank, db, agency.Actor(), $"Reported: {(closed.Contains(period) ? "closed" : "open after all")} for {period.InWords}.");
        }
    });

    /// <summary>The food bank's own figures apply again, in a revision too.</summary>
    public static void Withdraw(Installation bank, string agencyId, long id, string actor) => bank.Store.Write(db =>
    {
        Agency agency = Load(db, agencyId);
        if (agency.Overrides.Find(row => row.Id == id && row.ReportedAt is not null) is AgencyOverride report)
        {
            AuditLog.Record(bank, db, actor, $"Withdrew what {agency.Name} had reported: {InWords(report, bank.Format)}");
            db.Remove(report);
        }
    });

    /// <summary>In English, for staff.</summary>
    public static string InWords(AgencyOverride report, Formatter format) => InWords(report, Localizer.English(format));

    public static string InWords(AgencyOverride report, Localizer text)
    {
        string days = report.To switch
        {
            null => text["reported.from", ("first", report.From)],
            DateOnly last when last == report.From => text["reported.on", ("day", last)],
            DateOnly last => text["reported.between", ("first", report.From), ("last", last)],
        };
        string?[] limits =
        [
            report.Capacity is Pounds all ? text["reported.inAll", ("weight", all)] : null,
            report.Refrigerated is Pounds cold ? text["reported.refrigerated", ("weight", cold)] : null,
            report.Frozen is Pounds frozen ? text["reported.frozen", ("weight", frozen)] : null,
        ];
        return report.Capacity == Pounds.Zero
            ? text["reported.closed", ("days", days)]
            : text["reported.limits", ("per", report.Per), ("limits", text.Series([.. limits.OfType<string>()])), ("days", days)];
    }

    private static Agency Load(FoodBankDb db, string agencyId) =>
        db.Agencies.Include(agency => agency.Overrides).SingleOrDefault(agency => agency.Id == agencyId) ?? throw new InputException($"There is no agency \"{agencyId}\".");

    private static AgencyOverride New(Installation bank, Agency agency, DateOnly from, DateOnly? to) =>
        new() { AgencyId = agency.Id, From = from, To = to, Per = Per(bank, agency), ReportedAt = bank.UtcNow, ReportedOver = agency.LimitsAsText() };

    private static bool IsClosure(AgencyOverride row, Period period) =>
        row.ReportedAt is not null && row.Capacity == Pounds.Zero && row.From <= period.FirstDay && period.LastDay <= row.To;

    private static void EndBefore(FoodBankDb db, AgencyOverride report, DateOnly day)
    {
        if (report.From < day)
        {
            report.To = day.AddDays(-1);
        }
        else
        {
            db.Remove(report);
        }
    }

    /// <summary>A draft was made with the old figures. Releasing it checks that it fits the new ones, but does not use any more room.</summary>
    private static void WarnOfDrafts(Installation bank, FoodBankDb db, Agency agency, AgencyOverride report)
    {
        foreach (Run draft in db.Runs.Where(run => run.Status == RunStatus.Draft).ToList().Where(run => report.From <= run.LastDay && !(report.To < run.FirstDay)))
        {
            Alerts.Raise(bank, db, $"reported:{draft.Id}:{agency.Id}", $"{agency.Name} has reported a change that the draft for {draft.Period} does not know of",
                $"{InWords(report, bank.Format)}\nRevise the draft before you release it.");
        }
    }
}
