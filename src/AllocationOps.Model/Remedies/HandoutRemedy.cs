using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>The next steps for food that left on top of the plan.</summary>
internal abstract record HandoutRemedy : Remedy
{
    internal sealed record RecordHandout : HandoutRemedy;

    internal sealed record FindHandout : HandoutRemedy;
}
