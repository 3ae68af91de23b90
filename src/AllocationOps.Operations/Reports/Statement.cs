using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>What one agency is told of a run, on paper and by mail alike.</summary>
internal sealed class Statement(RunPapers papers, Allocation share, IReadOnlyList<Item> items, Notice notice, Localizer text)
{
    public Localizer Text => text;

    public RunPapers Papers => papers;

    public Run Run => papers.Run;

    public Allocation Share => share;

    public Notice Notice => notice;

    /// <summary>Null while the run is in force.</summary>
    public Standing? Standing => Standing.Of(Run, notice, text);

    public bool GetsFood => share.Pounds > Pounds.Zero;

    public bool HasCollectedAll => GetsFood && share.Collected >= share.Pounds;

    /// <summary>Null while no receipt shows any food.</summary>
    public string? AlreadyCollected => share.Collected is { Hundredths: > 0 } collected
        ? text["statement.alreadyCollected", ("collected", collected)]
        : null;

    /// <summary>Line by line changes are given only to an agency that knows the list that they are changes to.</summary>
    public bool ShowsChanges { get; } = notice.Kind == NoticeKind.Revised && papers.Replaced is not null
        && notice.Told == items.Total(item => item.Before) && items.Any(item => item.Change != Pounds.Zero);

    public IReadOnlyList<Item> Items => field ??= [.. items.Where(item => ShowsChanges || item.Pounds > Pounds.Zero)];

    public bool ToppedUp => notice.Kind == NoticeKind.Revised && Run.Kind == RunKind.TopUp && notice.Told < share.Pounds;

    public string Reason => Run.HasFood ? Reasons.ForAgency(share, text) : text["reason.noSupply"];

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

    public double? Cases => Items.Any(item => item.Lot.CasePounds is not null) ? Items.Sum(item => item.Lot.Cases(item.Pounds)) : null;

    private string NewTotal(Pounds told) => share.Pounds.CompareTo(told) switch
    {
        > 0 => text["statement.totalUp", ("weight", share.Pounds), ("told", told)],
        < 0 => text["statement.totalDown", ("weight", share.Pounds), ("told", told)],
        _ when ShowsChanges => text["statement.productsChanged", ("weight", share.Pounds)],
        _ => text["statement.productsMayHaveChanged", ("weight", share.Pounds)],
    };
}
