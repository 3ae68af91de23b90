using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.History;

/// <summary>History as a table for a spreadsheet, with the names of the JSON.</summary>
internal static class HistorySheets
{
    public static Sheet Of(IEnumerable<HistoryRow> rows) => new(
        "History",
        [
            "period", "from", "to", "periods", "supply", "allocated", "leftOver", "collected", "returned", "demand", "fillRate",
            "efficiency", "equity", "utiloquity", "peopleEquity", "policy", "theta", "thetaLower", "thetaUpper", "distributed",
        ],
        rows.Select(row => new object?[]
        {
            row.Period, row.From, row.To, row.Periods, row.Supply, row.Allocated, row.LeftOver, row.Collected, row.Returned, row.Demand, row.FillRate,
            row.Metrics.Efficiency, row.Metrics.Equity, row.Metrics.Utiloquity, row.Metrics.PeopleEquity, row.Policy, row.Theta, row.ThetaLower, row.ThetaUpper,
            row.Distributed,
        }));

    public static Sheet Of(IEnumerable<AgencyHistoryRow> rows) => new(
        "History",
        [
            "period", "from", "to", "periods", "agency", "name", "demand", "capacity", "pounds", "collected", "fillRate", "utilization",
            "networkFillRate", "reason", "returned", "distributed",
        ],
        rows.Select(row => new object?[]
        {
            row.Period, row.From, row.To, row.Periods, row.Agency, row.Name, row.Demand, row.Capacity, row.Pounds, row.Collected, row.FillRate, row.Utilization,
            row.NetworkFillRate, row.Reason?.Name(), row.Returned, row.Distributed,
        }));
}
