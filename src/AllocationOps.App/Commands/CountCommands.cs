using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Counting;
using AllocationOps.Operations.Reports;

namespace AllocationOps.App.Commands;

internal static class CountCommands
{
    public static Verb Sheet()
    {
        var output = new Option<string?>("--out") { Description = "The folder to write to. Default: the current folder.", HelpName = "DIR" };
        const string Summary = "Write a count sheet to print, and the same as a workbook for \"import count\".";
        return new Verb("count-sheet", Summary, "stock count-sheet --out counts") { output }.Does(call =>
        {
            var sheet = CountSheet.Load(call.Bank);
            Paper[] papers = [sheet.Pdf(), sheet.Workbook()];
            string folder = call.Get(output) ?? ".";
            string[] paths = [.. papers.Select(paper => Path.Combine(folder, paper.FileName))];
            if (File.Exists(paths[^1]))
            {
                throw new InputException($"{paths[^1]} already exists, and may hold your figures. Move it, or choose another folder with --out.");
            }

            ReportFolder.Write(papers, folder);
            call.Warn(papers.SelectMany(paper => paper.Warnings));
            call.Print(new { Files = paths.Select(path => Path.GetFullPath(path)) }, screen => screen.Line($"Wrote {Words.Series(paths)}."));
        });
    }

    public static void Show(Screen screen, CountResult count, Formatter format)
    {
        if (count.Differences.Count == 0)
        {
            return;
        }

        string Figure(Pounds pounds) => pounds > Pounds.Zero ? format.Figure(pounds) : "";
        screen.Table(
            ["Lot", "Product", ">Should be", ">Counted", ">Missing", ">Found"],
            count.Differences.Select(line => new[]
            {
                line.Lot, line.Product, format.Figure(line.Expected), format.Figure(line.Counted), Figure(-line.Difference), Figure(line.Difference),
            }));
        screen.Facts(("Missing", format.Weight(count.Missing)), ("Found", format.Weight(count.Found)));
    }
}
