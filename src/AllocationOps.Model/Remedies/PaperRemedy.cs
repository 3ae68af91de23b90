using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>The next steps that a run's papers and letters give to staff.</summary>
internal abstract record PaperRemedy : Remedy
{
    internal sealed record ApproveDraft(string Period) : PaperRemedy;

    internal sealed record RunAgainWithFood(string Period) : PaperRemedy;

    internal sealed record FindAgencyInRun(string Period) : PaperRemedy;
}
