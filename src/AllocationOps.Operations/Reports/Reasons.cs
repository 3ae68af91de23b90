using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Languages;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>Why an agency got what it got, and why food stayed behind, in plain words.</summary>
internal static class Reasons
{
    /// <summary>One sentence for the agency, made only of its own figures. Staff's reasons stay out, since they may name others.</summary>
    public static string ForAgency(Allocation share, Localizer text) => (share.Reason, Nothing: share.Pounds == Pounds.Zero) switch
    {
        (ShareReason.NeedMet or ShareReason.Rounding, true) when share.Owed <= Pounds.Zero => text["reason.underOneUnit"],
        (ShareReason.NeedMet or ShareReason.Rounding, true) => text["reason.savedUp"],
        (ShareReason.NeedMet, _) when share.Pounds > share.Demand => text["reason.needMetWithExtra"],
        (ShareReason.NeedMet, _) when share.Pounds < share.Demand => text["reason.needNearlyMet"],
        (ShareReason.NeedMet, _) => text["reason.needMet"],
        (ShareReason.Rounding, _) => text["reason.rounding"],
        (ShareReason.Capacity, true) => text["reason.capacityUnderOneUnit", ("capacity", share.Capacity)],
        (ShareReason.Capacity, _) => text["reason.capacity", ("capacity", share.Capacity)],
        (ShareReason.Supply, true) => text["reason.supplyRanOut"],
        (ShareReason.Supply, _) => text["reason.supply"],
        (ShareReason.Evenness, _) => text["reason.evenness"],
        (ShareReason.SmallerAgenciesFirst, _) => text["reason.smallerFirst"],
        (ShareReason.Refrigerated, _) when share.Refrigerated is { Hundredths: > 0 } space => text["reason.refrigerator", ("space", space)],
        (ShareReason.Refrigerated, _) => text["reason.noRefrigerator"],
        (ShareReason.Frozen, _) when share.Frozen is { Hundredths: > 0 } space => text["reason.freezer", ("space", space)],
        (ShareReason.Frozen, _) => text["reason.noFreezer"],
        (ShareReason.RefrigeratedAndFrozen, _) => text["reason.coldSpace"],
        (ShareReason.Programs, _) => text["reason.programs"],
        (ShareReason.Excludes, _) when share.Excludes.Length == 0 => text["reason.excludes"],
        (ShareReason.Excludes, _) => text["reason.excludesNamed", ("kinds", text.Series(Lists.Split(share.Excludes)))],
        (ShareReason.Dates, _) => text["reason.dates"],
        (ShareReason.VisitsPassed, _) => text["reason.visitsPassed"],
        (ShareReason.Pinned, _) => text["reason.pinned"],
        (ShareReason.Shortage, _) => text["reason.shortage"],
        (ShareReason.Declined, true) => text["reason.declinedAll"],
        (ShareReason.Declined, _) => text["reason.declined"],
        (ShareReason.Closed, _) => text["reason.closed", ("capacity", Pounds.Zero)],
        (ShareReason.NoDemand, _) => text["reason.noDemand"],
        (ShareReason.NothingEligible, _) => text["reason.nothingEligible"],
        (ShareReason.NothingInDate, _) => text["reason.nothingInDate"],
        (ShareReason.VisitsMissed, _) => text["reason.visitsMissed"],
        (ShareReason.NotCollectionDay, _) => text["reason.notCollectionDay"],
        (ShareReason.LeftOutByStaff, _) => text["reason.leftOut"],
        (ShareReason.Inactive, _) => text["reason.inactive"],
        (ShareReason.Merged, _) => text["reason.merged"],
        _ => throw new ArgumentOutOfRangeException(nameof(share), share.Reason, "No sentence for this reason."),
    };

    /// <summary>The same in English, for staff.</summary>
    public static string ForAgency(Allocation share, Formatter format) => ForAgency(share, Localizer.English(format));

    /// <summary>A few words for a column of a table.</summary>
    public static string ForStaff(ShareReason reason) => reason switch
    {
        ShareReason.NeedMet => "Need met",
        ShareReason.Capacity => "At capacity",
        ShareReason.Supply => "Supply ran out",
        ShareReason.Evenness => "Shares kept even",
        ShareReason.SmallerAgenciesFirst => "Smaller agencies first",
        ShareReason.Refrigerated => "Refrigerator space",
        ShareReason.Frozen => "Freezer space",
        ShareReason.RefrigeratedAndFrozen => "Cold space",
        ShareReason.Programs => "Not in the program",
        ShareReason.Excludes => "Excludes some food",
        ShareReason.Dates => "Other food not in date",
        ShareReason.VisitsPassed => "Visits have passed",
        ShareReason.Rounding => "Rounded to whole units",
        ShareReason.Pinned => "Set by staff",
        ShareReason.Shortage => "Cut for a shortage",
        ShareReason.Declined => "Declined more",
        ShareReason.Closed => "Closed",
        ShareReason.NoDemand => "No need stated",
        ShareReason.NothingEligible => "Nothing it can take",
        ShareReason.NothingInDate => "Nothing in date when it comes",
        ShareReason.VisitsMissed => "Visits passed before the run",
        ShareReason.NotCollectionDay => "Not its collection day",
        ShareReason.LeftOutByStaff => "Left out by staff",
        ShareReason.Inactive => "Inactive",
        ShareReason.Merged => "Merged into another",
        _ => throw new ArgumentOutOfRangeException(nameof(reason), reason, "No words for this reason."),
    };

    public static string ForLeftover(LeftoverReason reason, Formatter format) => reason switch
    {
        LeftoverReason.AgenciesFull => "Every agency that may have it is at its capacity or has all that it needs.",
        LeftoverReason.Evenness => "The policy holds it back to keep shares even.",
        LeftoverReason.NoColdSpace => "No agency that may have it has cold space left for it.",
        LeftoverReason.NobodyEligible => "No agency may have it, because of its program, its category or its product.",
        LeftoverReason.NobodyComesInTime => "No agency that could take it comes after it arrives and while it is still good.",
        LeftoverReason.TakenOffAnOrder => "It was taken off an order after the plan was made. A top-up can share it out.",
        LeftoverReason.Rounding => $"Less than a case or a {format.UnitName} is left, or no agency has room for a whole case.",
        _ => throw new ArgumentOutOfRangeException(nameof(reason), reason, "No sentence for this reason."),
    };

    public static string ForPolicy(Policy policy) => policy.Kind switch
    {
        PolicyKind.NoWaste => "send out all the food that can be sent, and raise the lowest shares first",
        PolicyKind.Efficient => "fill the agencies with the smallest need first",
        PolicyKind.Equitable => "meet the same share of every agency's need, even if food is left over",
        PolicyKind.MaxWaste => $"make shares as even as can be while holding back at most {Formatter.Percent(policy.Value)} of what could be sent",
        PolicyKind.MinEquity => $"send out the most food that keeps fairness at {Formatter.Percent(policy.Value)} or more",
        _ => "a chosen balance between food sent out and even shares",
    };
}
