using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class RunWordings
{
    public static Wording Of(RunRemedy remedy) => remedy switch
    {
        RunRemedy.FindLot => new("\"allocops stock\" lists the lots on hand.", "The Stock page lists the lots on hand.")
        {
            Api = "GET /api/v1/stock lists the lots on hand.",
            Page = "/stock",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
