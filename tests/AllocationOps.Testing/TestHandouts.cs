using AllocationOps.Model;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Tracing;

namespace AllocationOps.Testing;

internal static class TestHandouts
{
    public static HandoutResult HandOut(this TestBank test, string agency, string food, double pounds, DateOnly? date = null) =>
        Handouts.Record(test.Bank, new HandoutRequest(agency, food, Pounds.Of(pounds)) { Date = date }, "test");

    public static IReadOnlyList<TraceRow> Trace(this TestBank test, string lot) =>
        test.Bank.Store.Read(db => new TraceRequest(lot).Rows(test.Bank, db));
}
