using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class HandoutWordings
{
    public static Wording Of(HandoutRemedy remedy) => remedy switch
    {
        HandoutRemedy.RecordHandout => new(
            "If it did take more, record the extra food with: allocops handout AGENCY LOT --pounds LB",
            "If it did take more, choose Record a hand-out on the Home page for the extra food.")
        {
            Api = "If it did take more, record the extra food with POST /api/v1/handouts.",
            Page = "/handouts",
        },
        HandoutRemedy.FindHandout => new("`allocops handouts` lists the hand-outs.", "The Hand-outs page lists them.")
        {
            Api = "GET /api/v1/handouts lists the hand-outs.",
            Page = "/handouts",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
