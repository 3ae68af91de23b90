using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>Why an agency got what it got, and why food stayed behind, in plain words.</summary>
internal static class Reasons
{
    /// <summary>One sentence for the agency, made only of its own figures. Staff's reasons stay out, since they may name others.</summary>
    public static string ForAgency(Allocation share) => (share.Reason, Nothing: share.Pounds == Pounds.Zero) switch
    {
        (ShareReason.NeedMet or ShareReason.Rounding, true) when share.Owed <= Pounds.Zero =>
            "Food goes out in whole cases and pounds, and your share does not come to a whole one this time.",
        (ShareReason.NeedMet or ShareReason.Rounding, true) =>
            "Your share is less than a whole case or pound, so it is saved up for you until it makes one.",
        (ShareReason.NeedMet, _) when share.Pounds > share.Demand =>
            "There was enough food to meet all of your need, and rounding to whole cases or pounds gives you extra this time.",
        (ShareReason.NeedMet, _) when share.Pounds < share.Demand =>
            "There was enough food to meet your need, as nearly as whole cases and pounds allow.",
        (ShareReason.NeedMet, _) => "There was enough food to meet all of your need.",
        (ShareReason.Rounding, _) => "Food goes out in whole cases and pounds, so your share was rounded and the difference carries over.",
        (ShareReason.Capacity, true) =>
            $"Your capacity of {share.Capacity} lb is less than a whole case or pound of this food, so tell us if you can handle more.",
        (ShareReason.Capacity, _) => $"Your capacity of {share.Capacity} lb held your share back, so tell us if you can handle more.",
        (ShareReason.Supply, true) => "The supply of donated food ran out, and there was none for you this time.",
        (ShareReason.Supply, _) => "The supply of donated food held your share back, as there was not enough to meet all of the need.",
        (ShareReason.Evenness, _) => "Your share was held back to keep shares even across the network, which is the food bank's policy.",
        (ShareReason.SmallerAgenciesFirst, _) => "The supply of food ran short, and the food bank's policy serves agencies with a smaller need first.",
        (ShareReason.Refrigerated, _) => ColdSpace(share.Refrigerated, "refrigerator"),
        (ShareReason.Frozen, _) => ColdSpace(share.Frozen, "freezer"),
        (ShareReason.RefrigeratedAndFrozen, _) =>
            "Your refrigerator and freezer space held your share back, as the other food on offer had to be kept cold.",
        (ShareReason.Programs, _) => "The food open to you ran short, and the rest is for a program that you are not enrolled in.",
        (ShareReason.Excludes, _) => $"The food open to you ran short, and the rest is of a kind that you do not take{Excluded(share)}.",
        (ShareReason.Pinned, _) => "The food bank's staff set this amount for you.",
        (ShareReason.Declined, true) => "You told us that you do not want food this time.",
        (ShareReason.Declined, _) => "You told us that you want no more than this.",
        (ShareReason.Closed, _) => "Our records show you as closed this time, with a capacity of 0 lb.",
        (ShareReason.NoDemand, _) => "Our records show that you need no food this time.",
        (ShareReason.NothingEligible, _) => "None of the food on hand fits your cold storage, your programs and the kinds of food that you take.",
        (ShareReason.NotCollectionDay, _) => "This is not one of your collection days.",
        (ShareReason.LeftOutByStaff, _) => "The food bank's staff left you out of this allocation, and can tell you why.",
        (ShareReason.Inactive, _) => "Our records show that you no longer receive food from us.",
        (ShareReason.Merged, _) => "We had you on file twice and have joined the two records. Any other food for you is listed separately.",
        _ => throw new ArgumentOutOfRangeException(nameof(share), share.Reason, "No sentence for this reason."),
    };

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
        ShareReason.Rounding => "Rounded to whole units",
        ShareReason.Pinned => "Set by staff",
        ShareReason.Declined => "Declined more",
        ShareReason.Closed => "Closed",
        ShareReason.NoDemand => "No need stated",
        ShareReason.NothingEligible => "Nothing it can take",
        ShareReason.NotCollectionDay => "Not its collection day",
        ShareReason.LeftOutByStaff => "Left out by staff",
        ShareReason.Inactive => "Inactive",
        ShareReason.Merged => "Merged into another",
        _ => throw new ArgumentOutOfRangeException(nameof(reason), reason, "No words for this reason."),
    };

    public static string ForLeftover(LeftoverReason reason) => reason switch
    {
        LeftoverReason.AgenciesFull => "Every agency that may have it is at its capacity or has all that it needs.",
        LeftoverReason.Evenness => "The policy holds it back to keep shares even.",
        LeftoverReason.NoColdSpace => "No agency that may have it has cold space left for it.",
        LeftoverReason.NobodyEligible => "No agency may have it, because of its program, its category or its product.",
        LeftoverReason.Rounding => "Less than a case or a pound is left, or no agency has room for a whole case.",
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

    private static string Excluded(Allocation share) => share.Excludes.Length == 0 ? "" : $" ({Words.Series(Lists.Split(share.Excludes))})";

    private static string ColdSpace(Pounds? space, string appliance) => space is Pounds stated && stated > Pounds.Zero
        ? $"Your {appliance} space of {stated} lb held your share back, as the other food on offer needs a {appliance}."
        : $"Having no {appliance} space held your share back, as the other food on offer needs a {appliance}.";
}
