using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The four figures by which a run, a policy or a stretch of history is judged.</summary>
internal sealed record Glance(double Supply, double Shipped, double LeftOver, double Demand, double Equity)
{
    public static Glance Of(Run run) => new(run.Supply.Value, run.Allocated.Value, run.LeftOver.Value, run.Demand.Value, run.Equity);

    public static Glance Of(HistoryRow row) => new(row.Supply.Value, row.Allocated.Value, row.LeftOver.Value, row.Demand.Value, row.Metrics.Equity);
}
