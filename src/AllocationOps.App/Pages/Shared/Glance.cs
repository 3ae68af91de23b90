using AllocationOps.Data.Records;
using AllocationOps.Operations.History;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The four figures by which a run, a policy or a stretch of history is judged.</summary>
internal sealed record Glance(double Supply, double Allocated, double Demand, double Equity, double Returned = 0)
{
    /// <summary>Hand-outs, and food from cancelled runs.</summary>
    public double OffPlan { get; init; }

    public double Distributed => Allocated - Returned + OffPlan;

    public double LeftOver => Supply - Distributed;

    /// <summary>Kept for later periods, on top of the supply.</summary>
    public double Reserved { get; init; }

    public static Glance Of(Run run) =>
        new(run.Supply.Value, run.Allocated.Value, run.Demand.Value, run.Equity, run.Returned.Value) { Reserved = run.Reserved.Value };

    /// <summary>A run's supply lacks the food that was handed out before it was made.</summary>
    public static Glance Of(HistoryRow row) =>
        new(Math.Max(row.Supply.Value, row.Distributed.Value), row.Allocated.Value, row.Demand.Value, row.Metrics.Equity, row.Returned.Value)
        {
            OffPlan = (row.HandedOut + row.FromCancelledRuns).Value,
            Reserved = row.Reserved.Value,
        };
}
