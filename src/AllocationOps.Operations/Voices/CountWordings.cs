using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class CountWordings
{
    public static Wording Of(CountRemedy remedy) => remedy switch
    {
        CountRemedy.ImportAsCount => new(
            "To check the stock against a count, use \"allocops import count\" instead.",
            "To check the stock against a count, choose Count under Stock instead.")
        {
            Api = "To check the stock against a count, use POST /api/v1/counts instead.",
            Page = "/stock/count",
        },
        CountRemedy.PostAgain => new(
            "If you have counted again, give the day under counted_on, or add --again.",
            $"If you have counted again, give the day under counted_on, or tick “{UploadLabels.Again}”.")
        {
            Api = "If you have counted again, give the day under counted_on, or send it with ?again=true.",
            Mail = "If you have counted again, give the day under counted_on.",
        },
        CountRemedy.RecordReceiptsFirst => new(
            "Record who came and who did not before you post a count: allocops import receipts",
            "Record who came and who did not under Visits before you post a count.")
        {
            Api = "Record who came and who did not with POST /api/v1/receipts before you post a count.",
            Page = "/visits",
        },
        CountRemedy.AddDonation => new(
            "If it is a delivery that was never logged, add it with \"allocops import donations\".",
            "If it is a delivery that was never logged, add it as a donation under Stock.")
        {
            Api = "If it is a delivery that was never logged, add it with POST /api/v1/donations.",
            Page = "/stock/edit",
        },
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
