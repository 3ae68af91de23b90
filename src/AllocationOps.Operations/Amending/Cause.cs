using AllocationOps.Data;
using AllocationOps.Data.Configuration;

namespace AllocationOps.Operations.Amending;

/// <summary>Why a stored plan changes, and who changes it.</summary>
/// <param name="Reason">For the audit log, in the food bank's unit: "240 lb of Rice (D-7) was handed out".</param>
internal sealed record Cause(string Reason, string Actor)
{
    /// <summary>Puts the change in force even in approval mode: staff have seen it in the console, or it cannot wait.</summary>
    public bool Approved { get; init; }

    public bool NeedsApproval(Installation bank) => !Approved && bank.Settings.Release.Mode == ReleaseMode.Approval;
}
