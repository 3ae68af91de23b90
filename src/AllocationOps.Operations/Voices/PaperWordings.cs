using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class PaperWordings
{
    public static Wording Of(PaperRemedy remedy) => remedy switch
    {
        PaperRemedy.ApproveDraft(string period) => new(
            $"To approve it, run: allocops release {period}",
            "To approve it, open it under Runs and choose Release.")
        {
            Mail = "To approve it, open it under Runs in the console and choose Release.",
            Page = $"/runs/{period}",
        },
        PaperRemedy.RunAgainWithFood(string period) => new(
            $"If food has come in, import the donations and then run: allocops run --period {period}",
            "If food has come in, add it under Stock, and then make the run again under Runs.")
        {
            Mail = "If food has come in, add it under Stock in the console, and then make the run again under Runs.",
            Page = $"/runs/new?period={period}",
        },
        PaperRemedy.FindAgencyInRun(string period) => new($"`allocops show {period}` lists them.", "The run's page lists them.")
        {
            Api = $"GET /api/v1/runs/{period} lists them.",
            Page = $"/runs/{period}",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
