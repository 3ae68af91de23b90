using System.Text.Json.Serialization;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Collecting;

/// <summary>One day at the dock: who collects, with what, and who has not come.</summary>
/// <param name="Period">Null when no released run covers the day.</param>
/// <param name="Visits">The day's own, in order of time.</param>
/// <param name="AnyDay">The period's agencies that have no calendar.</param>
/// <param name="Earlier">The period's visits before the day, and those that spill over from the period before.</param>
internal sealed record VisitDay(
    DateOnly Date,
    Period? Period,
    int? Revision,
    IReadOnlyList<VisitRow> Visits,
    IReadOnlyList<VisitRow> AnyDay,
    [property: JsonIgnore] IReadOnlyList<VisitRow> Earlier)
{
    /// <summary>How far to look into the period before, so that Friday's missed visit still shows on Monday.</summary>
    private const int SpillOverDays = 3;

    /// <summary>Earlier visits at which nothing is recorded as collected.</summary>
    public IReadOnlyList<VisitRow> NotCome => [.. Earlier.Where(row => row.State is VisitState.Passed or VisitState.DidNotCome)];

    /// <summary>The period's next day with a visit.</summary>
    public DateOnly? NextDay { get; init; }

    /// <summary>The names of the papers that were written, if any were asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Files { get; init; }

    /// <summary>Today, when no date is given.</summary>
    public static DateOnly ParseDate(Installation bank, string? text) => text is null ? bank.Today
        : Model.Periods.Period.TryParse(text, out Period day) && day.Cadence == Cadence.Daily ? day.FirstDay
        : throw new InputException($"\"{text}\" is not a date. Write it as {bank.Today:O}.");

    public static VisitDay Of(Installation bank, FoodBankDb db, DateOnly date)
    {
        Run? run = Covering(db, date);
        DateOnly spillOver = date.AddDays(-SpillOverDays);
        DateOnly first = run?.FirstDay < spillOver ? run.FirstDay : spillOver;
        var receipts = new RecentReceipts(db, first, date);

        // An earlier period matters only for its overdue visits, and has none where no receipts are kept.
        DateOnly ownFirst = run?.FirstDay ?? date;
        bool mayBeOverdue = receipts.WereKeptOn(first) || receipts.WereKeptOn(ownFirst.AddDays(-1));
        IReadOnlyList<BookedVisit> booked = VisitBook.Between(bank, db, mayBeOverdue ? first : ownFirst, run?.LastDay ?? date);

        List<VisitRow> rows =
        [
            .. booked.Where(visit => visit.Day <= date || (visit.Day is null && visit.Run.Period == run?.Period))
                .GroupBy(visit => visit.Run)
                .SelectMany(ofRun => RowsOf(ofRun, new DockDirectory(db, ofRun.Key), receipts))
                .OrderBy(row => row.Visit).ThenBy(row => DockOrder.Starts(row.Time)).ThenBy(row => row.Name, DockOrder.Natural),
        ];
        return new VisitDay(
            date,
            run?.Period,
            run?.Revision,
            rows.FindAll(row => row.Visit == date),
            rows.FindAll(row => row.Visit is null),
            rows.FindAll(row => row.Visit < date))
        {
            NextDay = booked.Where(visit => visit.Day > date).Min(visit => visit.Day),
        };
    }

    /// <summary>The released run that covers a day. Throws when there is none.</summary>
    public static Run RunOf(Installation bank, FoodBankDb db, DateOnly date) =>
        Covering(db, date) ?? throw new InputException(NothingReleased(bank, db, date));

    public static Message NothingReleased(Installation bank, FoodBankDb db, DateOnly date)
    {
        string day = bank.Format.Day(date);
        Run? draft = db.Runs.FirstOrDefault(run => run.Status == RunStatus.Draft && run.FirstDay <= date && run.LastDay >= date);
        return draft is null
            ? (Message)$"No released run covers {day}. {new RunRemedy.MakeRun($"{bank.Settings.Schedule.PeriodFor(date)}")}"
            : (Message)$"The run that covers {day} is still a draft, so no agency has been told to come. Release {draft.Period} first.";
    }

    private static IEnumerable<VisitRow> RowsOf(IEnumerable<BookedVisit> visits, DockDirectory directory, RecentReceipts receipts) =>
        visits.Select(visit => VisitRow.Of(visit, directory, receipts));

    /// <summary>The run in force, or else the last one to have been.</summary>
    private static Run? Covering(FoodBankDb db, DateOnly date) => db.Runs
        .Where(run => run.ReleasedAt != null && run.FirstDay <= date && run.LastDay >= date)
        .OrderByDescending(run => run.Status == RunStatus.Released).ThenByDescending(run => run.Id)
        .FirstOrDefault();
}
