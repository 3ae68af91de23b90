using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Demo;

/// <summary>Where a sample's data, papers and mail are, and how its latest run came out.</summary>
internal sealed record DemoSample(
    string Name, string About, string Data, string Reports, string Mail, string Period, int Periods, int Agencies, Pounds Supply, Pounds Allocated, Metrics Metrics);

internal sealed record DemoResult(string Folder, IReadOnlyList<DemoSample> Samples);

internal static class Demonstration
{
    /// <summary>A finished demo is left as it is, because somebody may have been working in it. Only its papers are written again.</summary>
    public static async Task<DemoResult> RunAsync(DemoFolder folder, TimeProvider time, Action<string> progress, CancellationToken cancellation)
    {
        if (!folder.IsFinished)
        {
            folder.Begin();
            progress("Allocating a year of months for 34 counties…");
            await CountySample.LoadAsync(folder.Counties, cancellation);
            progress("Allocating half a year of weeks for 70 pantries and kitchens…");
            await WeeklySample.LoadAsync(folder.Weekly, time, cancellation);
            folder.Finish();
        }

        return new DemoResult(
            folder.Counties.Root,
            [
                Report("nc34", "34 counties of North Carolina. People in need are US Census Bureau figures; capacities, addresses and lots are made up.", folder.Counties, time),
                Report("weekly", "Pantries and kitchens with freezers, programmes, cases and receipts. All of it is made up.", folder.Weekly, time),
            ]);
    }

    private static DemoSample Report(string name, string about, DataFolder folder, TimeProvider time)
    {
        Installation bank = DemoBank.Open(folder, time);
        (RunPapers papers, int periods) = bank.Store.Read(db => (RunPapers.Load(bank, db, RunLookup.Find(db, null)), db.Runs.Count(run => run.Status == RunStatus.Released)));
        WrittenReports written = ReportFolder.Write(papers, Path.Combine(folder.Root, "reports"));
        Run run = papers.Run;
        return new DemoSample(name, about, folder.Root, written.Folder, folder.Outbox, written.Period, periods, written.Agencies.Count, run.Supply, run.Allocated, run.Metrics());
    }
}
