using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class AnalysisWordings
{
    public static Wording Of(AnalysisRemedy remedy) => remedy switch
    {
        AnalysisRemedy.AllowMoreTime => new("Allow more with --time-limit.", ""),
        AnalysisRemedy.AskForMorePoints => new("Ask for more with --points.", ""),
        AnalysisRemedy.ReduceVariability(string level) => new($"A smaller --{level} may also do.", ""),
        AnalysisRemedy.SeeFullAdvice(string period) => new(
            $"\"allocops advise --period {period}\" takes longer and tries more.",
            "Capacity advice, under History, takes longer and tries more on the latest released run.")
        {
            Page = "/history/advice",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
