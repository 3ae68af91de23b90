using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>The next steps for food that is on hold or recalled.</summary>
internal abstract record RecallRemedy : Remedy
{
    internal sealed record EndHold(string Lot) : RecallRemedy;

    internal sealed record StartRecall(string Lot) : RecallRemedy;

    internal sealed record FindRecall : RecallRemedy;

    internal sealed record EnterAnswer(string Recall) : RecallRemedy;
}
