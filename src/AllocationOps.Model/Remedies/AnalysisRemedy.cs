using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern the frontier, studies and capacity advice.</summary>
internal abstract record AnalysisRemedy : Remedy
{
    internal sealed record AllowMoreTime : AnalysisRemedy;

    internal sealed record AskForMorePoints : AnalysisRemedy;

    /// <param name="Level">"low" or "high".</param>
    internal sealed record ReduceVariability(string Level) : AnalysisRemedy;

    internal sealed record SeeFullAdvice(string Period) : AnalysisRemedy;
}
