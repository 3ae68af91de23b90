using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Reports;

/// <summary>What one agency is told of a run, on paper, by mail and in its calendar alike.</summary>
internal sealed class Statement(RunPapers papers, Allocation share, Notice notice, Localizer text, string time)
{
    private readonly IReadOnlyList<VisitList> withChanges =
        VisitList.Of(share, papers.Stored, papers.Replaced, papers.Pickups.GetValueOrDefault(share.AgencyId) ?? new Pickup(), papers.Bank.Today);

    private bool? showsChanges;

    public Localizer Text => text;

    public RunPapers Papers => papers;

    public Run Run => papers.Run;

    public Allocation Share => share;

    public Notice Notice => notice;

    /// <summary>Null while the run is in force.</summary>
    public Standing? Standing => Standing.Of(Run, notice, text);

    public bool IsCancelled => Run.Status == RunStatus.Cancelled || notice.Kind == NoticeKind.Cancelled;

    public bool GetsFood => share.Pounds > Pounds.Zero;

    public bool HasCollectedAll => GetsFood && share.Collected >= share.Pounds;

    /// <summary>Null while no receipt shows any food.</summary>
    public string? AlreadyCollected => share.Collected is { Hundredths: > 0 } collected
        ? text["statement.alreadyCollected", ("collected", collected)]
        : null;

    /// <summary>
    /// Line by line changes are given only to an agency that knows the list that they are changes to. They do not add up to
    /// that list when a visit was moved or dropped, and are then left out.
    /// </summary>
    public bool ShowsChanges => showsChanges ??= notice.Kind == NoticeKind.Revised && papers.Replaced is not null
        && notice.Told == RowsWithChanges.Total(row => row.Before) && RowsWithChanges.Any(row => row.Change != Pounds.Zero);

    /// <summary>The visits that have something to list.</summary>
    public IReadOnlyList<VisitList> Visits => field ??=
    [
        .. withChanges
            .Select(visit => visit with { Rows = [.. visit.Rows.Where(row => ShowsChanges || row.Pounds > Pounds.Zero)] })
            .Where(visit => visit.Rows.Count > 0),
    ];

    public bool ListsByVisit => Visits.Count > 1 || Visits.Any(visit => visit.HasPassed || visit.IsGivenUp);

    /// <summary>The visits at which food is waiting, or will be once a draft is released.</summary>
    public IReadOnlyList<VisitList> Coming => field ??= IsCancelled || Run.Status == RunStatus.Superseded || HasCollectedAll
        ? []
        : [.. Visits.Where(visit => visit.IsWaiting)];

    public Pounds ToCollect => Coming.Total(visit => visit.Pounds);

    /// <summary>The days still ahead for which it was promised food that it no longer has.</summary>
    public IReadOnlyList<DateOnly> CalledOff => field ??=
    [
        .. papers.PromisedDays[share.AgencyId].Union(DaysOf(withChanges.Where(visit => visit.HasFood)))
            .Where(day => day >= papers.Bank.Today)
            .Except(DaysOf(withChanges.Where(visit => visit.HasPassed || (visit.IsWaiting && !IsCancelled)))).Order(),
    ];

    public Appointment Appointment => new(DaysOf(Coming), time, papers.Bank.Settings.FoodBank.Address);

    /// <summary>Empty when there is nothing to come for.</summary>
    public IReadOnlyList<string> WhenAndWhere => Coming.Count > 0 ? Appointment.Lines(text) : [];

    public bool HasEvents => Appointment.Days.Count + CalledOff.Count > 0;

    /// <summary>The visits that it should not come for, and why. Empty if there are none.</summary>
    public string OtherVisits
    {
        get
        {
            IReadOnlyList<DateOnly> calledOff = notice.Kind == NoticeKind.First ? [] : CalledOff;
            DateOnly[] empty = [.. DaysOf(withChanges.Where(visit => GetsFood && !visit.HasFood && !visit.HasPassed)).Except(calledOff)];
            return Localizer.Sentences(
                calledOff.Count > 0 ? text["visit.calledOff", ("days", text.InWords(calledOff))] : null,
                empty.Length > 0 && !IsCancelled ? text["visit.nothing", ("days", text.InWords(empty))] : null,
                Passed);
        }
    }

    public bool ToppedUp => notice.Kind == NoticeKind.Revised && Run.Kind == RunKind.TopUp && notice.Told < share.Pounds;

    public string Reason => Run.HasFood ? Reasons.ForAgency(share, text) : text["reason.noSupply"];

    /// <summary>How this share compares with its last, and why. Null if there is nothing to say.</summary>
    public string? Comparison => papers.ComparisonOf(share.AgencyId).Sentence(text);

    /// <summary>Null where it would give away another agency's figures.</summary>
    public string? NetworkShare => papers.ShowsNetwork ? text.Percent(papers.NetworkFillRate) : null;

    public string? Network => NetworkShare is string met ? text["statement.network", ("share", met)] : null;

    /// <summary>What a revision means for the agency; null for any other notice.</summary>
    public string? Change => notice switch
    {
        { Kind: not NoticeKind.Revised } => null,
        { Told: Pounds told } when !GetsFood && told > Pounds.Zero => text["statement.takenAway", ("told", told)],
        { Told.Hundredths: 0 } when GetsFood => text["statement.nowHasFood", ("weight", share.Pounds)],
        { Told: Pounds told } when GetsFood => Localizer.Sentences(NewTotal(told), text["statement.replacesList"]),
        _ => text["statement.replaces"],
    };

    public string? Contact => papers.Bank.Settings.FoodBank.Contact is { Length: > 0 } contact
        ? text["statement.contact", ("contact", contact)]
        : null;

    private string? Passed => DaysOf(withChanges.Where(visit => visit.HasPassed)) is [_, ..] days
        ? text["visit.passed", ("visits", days.Length), ("days", text.InWords(days))]
        : null;

    private bool OnlyDaysChanged => papers.Replaced is StoredRun replaced
        && Item.Of(share, papers.Stored, replaced).All(item => item.Change == Pounds.Zero)
        && !replaced.LinesByVisit(share.AgencyId).SequenceEqual(papers.Stored.LinesByVisit(share.AgencyId));

    private IEnumerable<ProductRow> RowsWithChanges => withChanges.SelectMany(visit => visit.Rows);

    private static DateOnly[] DaysOf(IEnumerable<VisitList> visits) => [.. visits.Select(visit => visit.Day).OfType<DateOnly>()];

    private string NewTotal(Pounds told) => share.Pounds.CompareTo(told) switch
    {
        > 0 => text["statement.totalUp", ("weight", share.Pounds), ("told", told)],
        < 0 => text["statement.totalDown", ("weight", share.Pounds), ("told", told)],
        _ when OnlyDaysChanged => text["statement.daysChanged"],
        _ when ShowsChanges => text["statement.productsChanged", ("weight", share.Pounds)],
        _ => text["statement.productsMayHaveChanged", ("weight", share.Pounds)],
    };
}
