using AllocationOps.App.Pages.Shared;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Pages.Runs;

/// <summary>The choice of a policy for one period: the usual one, a landmark, or the one brought from the policy page.</summary>
internal static class PolicyBox
{
    public static Box For(ConsolePage page, Policy usual)
    {
        IEnumerable<Policy> others = Policy.TryParse(page.Asked("policy") ?? "", out Policy? brought, out _) ? Show.Landmarks.Union([brought]) : Show.Landmarks;
        return page.Box("policy", "Policy", brought, "Another choice holds for this period only.")
            .OneOf([("", $"As it stands: {Show.Name(usual)}"), .. others.Select(policy => ($"{policy}", Show.Name(policy)))]);
    }

    /// <summary>Null for the usual one.</summary>
    public static Policy? Chosen(string text) => text.Length == 0 ? null
        : Policy.TryParse(text, out Policy? policy, out string? problem) ? policy
        : throw new InputException($"{problem}");
}
