using System.Diagnostics;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class HistoryBenchmark : IBenchmark
{
    private const int WarmUps = 3;
    private const int Repeats = 9;

    public string Name => "history";

    public string Measures => "History, traces, the next run and changes to it, after five years of nightly runs for 1,000 agencies.";

    public Task RunAsync(string[] args)
    {
        using LongHistory full = LongHistory.FiveYears();
        Console.WriteLine($"{full.Test.Bank.Store.Read(db => db.Allocations.Count()):N0} allocations, {new FileInfo(full.Test.Folder.DatabaseFile).Length / 1e6:N0} MB");

        HistoryRange years = HistoryRange.All with { By = Grain.Year };
        Query("One agency, every night", () => full.Test.Bank.Store.Read(db => AgencyHistory.Of(db, "A00500", HistoryRange.All).Count));
        Query("One agency, by year", () => full.Test.Bank.Store.Read(db => AgencyHistory.Of(db, "A00500", years).Count));
        Query("The network, every night", () => full.Test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All).Count));
        Query("The network, by year", () => full.Test.Bank.Store.Read(db => NetworkHistory.Of(db, years).Count));

        string lot = full.Test.Bank.Store.Read(db => db.Lots.OrderByDescending(lot => lot.Allocated).ThenBy(lot => lot.Id).First().Code);
        Query("The trace of the largest lot", () => full.Test.Trace(lot).Count);
        Query("One agency's lots of 30 nights", () => full.Test.Bank.Store.Read(db => new TraceRequest(null, "A00500").Rows(full.Test.Bank, db).Count));

        // Taken in turns, so that both see the same machine. The nights before warm the process; the empty database is new each time.
        var times = new List<(double Empty, double Full)>();
        for (int night = 0; night < WarmUps + Repeats; night++, full.Test.AdvanceDays(1))
        {
            using LongHistory fresh = LongHistory.Empty();
            times.Add((NextRun(fresh), NextRun(full)));
        }

        (double onEmpty, double onFull) = (Median(times.Select(time => time.Empty)), Median(times.Select(time => time.Full)));
        Console.WriteLine($"The next run, with its mail queued: {onFull:0} ms, against {onEmpty:0} ms on an empty database ({onFull / onEmpty:0.00} times)");

        var changes = new List<(double Revision, double Edit, double Handout)>();
        for (int night = 0; night < WarmUps + Repeats; night++, full.Test.AdvanceDays(1))
        {
            NextRun(full);
            changes.Add(ChangeTonight(full));
        }

        double revision = Median(changes.Select(time => time.Revision));
        double edit = Median(changes.Select(time => time.Edit));
        double handout = Median(changes.Select(time => time.Handout));
        Console.WriteLine($"A revision that leaves one agency out: {revision:0} ms");
        Console.WriteLine($"An edit of one order: {edit:0} ms ({edit / revision:0.00} of a revision)");
        Console.WriteLine($"A hand-out of promised food: {handout:0} ms ({handout / revision:0.00} of a revision)");
        return Task.CompletedTask;
    }

    private static (double Revision, double Edit, double Handout) ChangeTonight(LongHistory history)
    {
        double AfterTheMail(Action change)
        {
            history.MarkMailSent();
            return Milliseconds(change);
        }

        TestBank test = history.Test;
        double revision = AfterTheMail(() => test.Revise(StaffChange.LeaveOut("A00500", "A benchmark")));

        // More than is on hand, so that the plan has to be repaired.
        (_, Lot lot) = LargestLine(test);
        double handout = AfterTheMail(() => test.HandOut("A00500", lot.Code, lot.OnHand.Value + 240));

        (string agency, lot) = LargestLine(test);
        var request = new EditRequest(test.Request().Period, agency, new Cause("A benchmark", "benchmark"));
        double edit = AfterTheMail(() => OrderEdits.Make(test.Bank, request, new LineChange(lot.Code, Pounds.Whole(1))));
        return (revision, edit, handout);
    }

    private static (string Agency, Lot Lot) LargestLine(TestBank test) => test.Bank.Store.Read(db =>
    {
        long runId = RunLookup.Find(db, test.Request().Period).Id;
        AllocationLine largest = db.AllocationLines.Where(line => line.RunId == runId).OrderByDescending(line => line.Pounds).First();
        return (largest.AgencyId, db.Lots.Single(lot => lot.Id == largest.LotId));
    });

    private static void Query(string name, Func<int> rows) =>
        Console.WriteLine($"{name}: {Median(Enumerable.Range(0, WarmUps + Repeats).Select(_ => Milliseconds(() => rows()))):0} ms ({rows():N0} rows)");

    private static double NextRun(LongHistory history)
    {
        history.Donate();
        return Milliseconds(() => history.Test.Allocate());
    }

    private static double Milliseconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static double Median(IEnumerable<double> times) => times.ToList().Skip(WarmUps).Order().ElementAt(Repeats / 2);
}
