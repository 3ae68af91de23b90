using AllocationOps.Data.Records;
using AllocationOps.Operations.History;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The four figures by which a run, a policy or a stretch of history is judged.</summary>
internal sealed record Glance(double Supply, double Allocated, double Demand, double Equity, double Returned = 0)
{
    public double Distributed => Allocated - Returned;

    public double LeftOver => Supply - Distributed;

    public static Glance Of(Run run) => new(run.Supply.Value, run.Allocated.Value, run.Demand.Value, run.Equity, run.Returned.Value);

    public static Glance Of(HistoryRow row) =>
        new(row.Supply.Value, row.Allocated.Value, row.Demand.Value, row.Metrics.Equity, row.Returned.Value);
}
