using System.CommandLine;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Commands;

internal static class ReportCommands
{
    public static IEnumerable<Command> All() => [Reports()];

    private static Verb Reports()
    {
        var period = new Argument<string?>("period")
        {
            Description = "A day, ISO week or month. By default the latest with a run.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = new Option<string>("--out") { Description = "Where to write, over any files of the same name.", HelpName = "DIR", Required = true };
        var revision = new Option<int?>("--revision") { Description = "An earlier revision, in place of the current one.", HelpName = "N" };
        return new Verb("reports", "Write a run's PDFs: one for each agency, the staff summary and the pick list.", "reports 2026-W52 --out reports")
        {
            period, folder, revision,
        }.Does(call =>
        {
            Period? wanted = call.Get(period) is string text ? Period.Parse(text) : null;
            RunPapers papers = call.Bank.Store.Read(db => RunPapers.Load(call.Bank, db, RunLookup.Find(db, wanted, call.Get(revision))));
            WrittenReports written = ReportFolder.Write(papers, call.Required(folder), cancellation: call.Cancellation);
            call.Warn(written.Warnings);
            call.Print(written, screen => screen.Facts(
                ("Run", $"{written.Period}, revision {written.Revision}, {written.Status.Name()}"),
                ("Folder", written.Folder),
                ("Agencies", $"{Words.Count(written.Agencies.Count, "PDF")}, named by id"),
                ("Staff", string.Join(", ", written.Staff))));
        });
    }
}
