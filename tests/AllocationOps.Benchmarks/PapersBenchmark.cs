using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Benchmarks;

internal sealed class PapersBenchmark : IBenchmark
{
    public string Name => "papers";

    public string Measures => "CPU time and size of each kind of paper, for 1,000 agencies (or as many as given) with five lots each";

    public Task RunAsync(string[] args)
    {
        int agencies = args is [string count, ..] ? int.Parse(count) : 1000;
        using var test = new TestBank();
        Run run = Allocate(test, agencies);
        RunPapers papers = test.Bank.Store.Read(db => RunPapers.Load(test.Bank, db, run));
        Console.WriteLine($"{agencies:N0} agencies, {papers.Stored.Lines.Sum(lines => lines.Count()):N0} lines");
        Measure("agency PDF", agencies, index => papers.AgencyPdf($"A{index}"));
        Measure("summary", 1, _ => papers.SummaryPdf());
        Measure("pick list PDF", 1, _ => papers.PickListPdf());
        Measure("pick list workbook", 1, _ => papers.PickListWorkbook());
        return Task.CompletedTask;
    }

    private static Run Allocate(TestBank test, int agencies)
    {
        var random = new Random(1);
        test.Bank.Store.Write(db =>
        {
            db.AddRange(Enumerable.Range(0, agencies).Select(index =>
                new Agency { Id = $"A{index}", Name = $"Community Pantry {index}", Demand = Pounds.Whole(random.Next(500, 5000)), Per = Cadence.Weekly }));
            new Ledger(test.Bank, db).Receive([.. Enumerable.Range(0, 5 * agencies).Select(index => new Lot
            {
                Code = $"L{index}",
                Date = test.Bank.Today,
                Product = $"Product {index % 200}",
                Category = $"Category {index % 10}",
                Storage = (Storage)(index % 3),
                CasePounds = Pounds.Whole(20),
                Received = Pounds.Whole(20 * random.Next(5, 30)),
            })]);
        });
        return PeriodRunner.Run(test.Bank, new RunRequest(Period.Holding(test.Bank.Today, Cadence.Weekly), "benchmark") { Mail = false }).Run;
    }

    private static void Measure(string name, int count, Func<int, Paper> make)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        double bytes = Enumerable.Range(0, count).Average(index => make(index).Bytes.Length);
        double milliseconds = (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / count;
        Console.WriteLine($"{name,-20}{milliseconds,10:N1} ms CPU {bytes / 1000,10:N0} kB   (process now {Environment.WorkingSet / 1_000_000:N0} MB)");
    }
}
