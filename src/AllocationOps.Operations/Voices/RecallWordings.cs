using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class RecallWordings
{
    public static Wording Of(RecallRemedy remedy) => remedy switch
    {
        RecallRemedy.EndHold(string lot) => new(
            "To end a hold, run: allocops stock hold LOT --undo",
            "To end a hold, open the lot under Stock and choose End the hold.")
        {
            Api = "DELETE /api/v1/holds/{lot} ends a hold.",
            Page = $"/stock/lot?id={Uri.EscapeDataString(lot)}",
        },
        RecallRemedy.StartRecall(string lot) => new(
            "To warn those who have it, run: allocops recall LOT --reason TEXT",
            "To warn those who have it, open the lot under Stock and choose Recall it.")
        {
            Api = "POST /api/v1/recalls warns those who have it.",
            Page = $"/stock/recall?lot={Uri.EscapeDataString(lot)}",
        },
        RecallRemedy.FindRecall => new("\"allocops recalls\" lists them.", "They are listed under Stock, Recalls.")
        {
            Api = "GET /api/v1/recalls lists them.",
            Page = "/stock/recalls",
        },
        RecallRemedy.EnterAnswer(string recall) => new(
            $"To enter an answer, run: allocops recalls answer {recall} AGENCY --pounds LB",
            "Enter each answer on the recall's page.")
        {
            Api = $"POST /api/v1/recalls/{recall}/answers enters an answer.",
            Page = $"/stock/recalls/{recall}",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
