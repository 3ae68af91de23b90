using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Runs;

/// <summary>A policy, and where it came from in words that follow "from".</summary>
internal sealed record PolicyChoice(Policy Policy, PolicyOrigin Origin, string Source)
{
    public const string FromSettings = "the settings";

    private const string PolicyKey = "policy";
    private const string SourceKey = "policy-source";

    /// <summary>Whether it was saved in the console, in place of the one in the settings.</summary>
    public bool IsSaved => Origin == PolicyOrigin.Console;

    /// <summary>What runs use unless told otherwise: the policy saved in the console, or else the one in the settings.</summary>
    public static PolicyChoice Standing(Installation bank, FoodBankDb db) => db.Recall(PolicyKey) is string saved
        ? new(Policy.Parse(saved), PolicyOrigin.Console, db.Recall(SourceKey) ?? "the console")
        : new(Policy.Parse(bank.Settings.Policy), PolicyOrigin.Settings, FromSettings);

    /// <summary>Sets the standing policy. Null goes back to the one in the settings.</summary>
    public static void Save(Installation bank, Policy? policy, string actor) => bank.Store.Write(db =>
    {
        db.Remember(PolicyKey, policy?.ToString());
        db.Remember(SourceKey, policy is null ? null : $"the console, where {actor} saved it on {bank.Today:O}");
        AuditLog.Record(bank, db, actor, policy is null ? "Went back to the policy in the settings." : $"Set the policy of later runs to {policy}.");
    });

    /// <summary>A policy chosen for a period holds for its revisions, and a top-up never changes policy unasked.</summary>
    public static PolicyChoice For(Installation bank, FoodBankDb db, RunRequest request, Run? replaced) =>
        request.Policy is Policy chosen ? new(chosen, PolicyOrigin.Period, $"a choice for this period by {request.Actor}")
        : replaced is not null && (request.Kind == RunKind.TopUp || replaced.PolicyOrigin == PolicyOrigin.Period)
            ? new(Policy.Parse(replaced.Policy), replaced.PolicyOrigin, replaced.PolicySource)
        : Standing(bank, db);
}
