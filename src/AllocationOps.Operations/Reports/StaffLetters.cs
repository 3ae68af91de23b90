using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;

namespace AllocationOps.Operations.Reports;

/// <summary>The mail to staff about a run.</summary>
internal static class StaffLetters
{
    public static Letter Write(RunPapers papers, Notice notice)
    {
        Run run = papers.Run;
        LetterWriter letter = notice.Kind == NoticeKind.Cancelled ? Cancelled(papers)
            : !run.HasFood ? NoFood(papers)
            : Allocated(papers, notice.Kind == NoticeKind.Draft);
        if (notice.Kind != NoticeKind.Cancelled)
        {
            letter.Bullets("Needs attention", [.. new Attention(papers).Points()]);
        }

        return letter.Finish();
    }

    private static string NextStep(RunPapers papers, PaperRemedy remedy) => FrontEnds.Mail(papers.Bank).Say($"{remedy}");

    private static LetterWriter Cancelled(RunPapers papers)
    {
        Run run = papers.Run;
        string what = run.ReleasedAt is null ? "draft" : "allocation";
        var letter = new LetterWriter(papers.Bank, $"Cancelled: the {what} for {run.Period.InWords}");
        letter.Headline($"The {what} for {run.Period.InWords} is cancelled.");
        letter.Paragraph(run.ReleasedAt is null
            ? "No agency had been told of it. The food that it reserved is back in stock."
            : $"Stop picking from its lists. Of its {papers.Bank.Format.Weight(run.Allocated)}, all that has no receipt is back in stock.");
        return letter;
    }

    private static LetterWriter NoFood(RunPapers papers)
    {
        Run run = papers.Run;
        var letter = new LetterWriter(papers.Bank, $"No food to allocate for {run.Period.InWords}");
        letter.Headline($"There was no food to allocate for {run.Period.InWords}.");
        letter.Paragraph("No donation was on hand and still good, so no agency has been given any food.");
        letter.Paragraph(NextStep(papers, new PaperRemedy.RunAgainWithFood($"{run.Period}")));
        return letter;
    }

    private static LetterWriter Allocated(RunPapers papers, bool draft)
    {
        Run run = papers.Run;
        Formatter format = papers.Bank.Format;
        string agencies = Words.Count(papers.Stored.Allocations.Count(share => share.Pounds > Pounds.Zero), "agency", "agencies");
        string news = $"{format.Weight(run.Allocated)} to {agencies} for {run.Period.InWords}";
        string kind = draft ? "Draft awaiting approval" : run.Kind == RunKind.TopUp ? "Topped up" : papers.Replaced is null ? "Allocated" : "Revised";
        var letter = new LetterWriter(papers.Bank, $"{kind}: {news}");
        letter.Headline($"{kind}: {news}.");
        if (draft)
        {
            letter.Paragraph($"No agency has been told of this draft. It lapses unless it is released by {format.LongDay(run.LastDay)}.");
            letter.Paragraph(NextStep(papers, new PaperRemedy.ApproveDraft($"{run.Period}")));
        }

        if (StaffSummary.Change(papers) is string change)
        {
            letter.Paragraph(change);
        }

        letter.Table(
            "In figures",
            [
                ("Food on offer", format.Weight(run.Supply)),
                ("Food left over", format.Weight(run.LeftOver)),
                .. run.Reserved > Pounds.Zero ? [("Reserved for later", format.Weight(run.Reserved))] : Array.Empty<(string, string)>(),
                ("Share of need met", Formatter.Percent(papers.NetworkFillRate)),
                ("Fairness", Formatter.Percent(run.Equity)),
                ("Even workload", Formatter.Percent(run.Utiloquity)),
                ("Policy", $"{run.Policy}, from {run.PolicySource}"),
            ]);
        letter.Paragraph("The attached summary lists every agency's share.");
        return letter;
    }
}
