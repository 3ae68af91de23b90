using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports;

/// <summary>What one agency is told of a run, on paper and by mail alike.</summary>
internal sealed class Statement(RunPapers papers, Allocation share, IReadOnlyList<Item> items, Notice notice)
{
    private const string Replaces = "This list replaces the earlier one, and includes anything that you have already collected.";

    public RunPapers Papers => papers;

    public Run Run => papers.Run;

    public Allocation Share => share;

    public Notice Notice => notice;

    public bool GetsFood => share.Pounds > Pounds.Zero;

    public bool HasCollectedAll => GetsFood && share.Collected >= share.Pounds;

    /// <summary>Null while no receipt shows any food.</summary>
    public string? AlreadyCollected => share.Collected is { Hundredths: > 0 } collected ? $"Receipts show that you have already collected {collected} lb of this." : null;

    /// <summary>Line by line changes are given only to an agency that knows the list that they are changes to.</summary>
    public bool ShowsChanges { get; } = notice.Kind == NoticeKind.Revised && papers.Replaced is not null
        && notice.Told == items.Total(item => item.Before) && items.Any(item => item.Change != Pounds.Zero);

    public IReadOnlyList<Item> Items => field ??= [.. items.Where(item => ShowsChanges || item.Pounds > Pounds.Zero)];

    public bool ToppedUp => notice.Kind == NoticeKind.Revised && Run.Kind == RunKind.TopUp && notice.Told < share.Pounds;

    public string Reason => Run.HasFood ? Reasons.ForAgency(share) : "The food bank had no food to share out this time.";

    /// <summary>Null where it would give away another agency's figures.</summary>
    public string? NetworkShare => papers.ShowsNetwork ? Formatter.Percent(papers.NetworkFillRate) : null;

    /// <summary>What a revision means for the agency; null for any other notice.</summary>
    public string? Change => notice switch
    {
        { Kind: not NoticeKind.Revised } => null,
        { Told: Pounds told } when !GetsFood && told > Pounds.Zero => $"The {told} lb that we told you of before is no longer yours to collect.",
        { Told.Hundredths: 0 } when GetsFood => $"You had no food before, and now have {share.Pounds} lb to collect.",
        { Told: Pounds told } when told != share.Pounds =>
            $"Your total is now {share.Pounds} lb, {(told < share.Pounds ? "up" : "down")} from {told} lb. {Replaces}",
        { Told: not null } when GetsFood => $"Your total is still {share.Pounds} lb, but the products {(ShowsChanges ? "have" : "may have")} changed. {Replaces}",
        _ => "This replaces what we sent before.",
    };

    public string? Contact => papers.Bank.Settings.FoodBank.Contact is { Length: > 0 } contact ? $"Questions or changes? Contact {contact}" : null;

    public double? Cases => Items.Any(item => item.Lot.CasePounds is not null) ? Items.Sum(item => item.Lot.Cases(item.Pounds)) : null;
}
