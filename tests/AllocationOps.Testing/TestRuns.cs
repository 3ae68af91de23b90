using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;

namespace AllocationOps.Testing;

/// <summary>Runs on a test bank, in a line each. With no period they take the one that holds today.</summary>
internal static class TestRuns
{
    public static RunRequest Request(this TestBank test, string? period = null) =>
        new(period is null ? test.Bank.Settings.Schedule.PeriodFor(test.Bank.Today) : Period.Parse(period), "test");

    public static RunOutcome Allocate(this TestBank test, Func<RunRequest, RunRequest>? more = null, string? period = null) =>
        PeriodRunner.Run(test.Bank, more?.Invoke(test.Request(period)) ?? test.Request(period));

    public static RunOutcome Revise(this TestBank test, params StaffChange[] changes) => test.Allocate(request => request with { Kind = RunKind.Revision, Changes = changes });

    public static RunOutcome TopUp(this TestBank test) => test.Allocate(request => request with { Kind = RunKind.TopUp });

    public static void Collect(this TestBank test, string agency, double pounds, string? lot = null, bool declined = false, string? period = null) =>
        Receipts.Record(test.Bank, [new ReceiptEntry(test.Request(period).Period, agency, Pounds.Of(pounds)) { Lot = lot, Declined = declined }], "test");

    public static StoredRun Stored(this TestBank test, RunOutcome outcome) => test.Bank.Store.Read(db => StoredRun.Load(db, db.Runs.Single(run => run.Id == outcome.Run.Id)));

    /// <summary>Each agency's pounds, in order of name.</summary>
    public static double[] Shares(this TestBank test, RunOutcome outcome) => [.. test.Stored(outcome).Allocations.Select(row => row.Pounds.Value)];

    public static StockReport Stock(this TestBank test) => test.Bank.Store.Read(db => StockReport.Of(test.Bank, db, all: true));

    public static double OnHand(this TestBank test, string? lot = null) => test.Stock().Lots.Where(row => lot is null || row.Lot == lot).Total(row => row.OnHand).Value;

    public static void AdvanceDays(this TestBank test, int days) => test.Time.Advance(TimeSpan.FromDays(days));
}
