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
            "handedOut", "fromCancelledRuns", "reserved",
        ],
        rows.Select(row => new object?[]
        {
            row.Period, row.From, row.To, row.Periods, row.Supply, row.Allocated, row.LeftOver, row.Collected, row.Returned, row.Demand, row.FillRate,
            row.Metrics.Efficiency, row.Metrics.Equity, row.Metrics.Utiloquity, row.Metrics.PeopleEquity, row.Policy, row.Theta, row.ThetaLower, row.ThetaUpper,
            row.Distributed, row.HandedOut, row.FromCancelledRuns, row.Reserved,
        }));

    public static Sheet Of(IEnumerable<AgencyHistoryRow> rows) => new(
        "History",
        [
            "period", "from", "to", "periods", "agency", "name", "demand", "capacity", "pounds", "collected", "fillRate", "utilization",
            "networkFillRate", "reason", "returned", "distributed", "handedOut", "fromCancelledRuns",
        ],
        rows.Select(row => new object?[]
        {
            row.Period, row.From, row.To, row.Periods, row.Agency, row.Name, row.Demand, row.Capacity, row.Pounds, row.Collected, row.FillRate, row.Utilization,
            row.NetworkFillRate, row.Reason?.Name(), row.Returned, row.Distributed, row.HandedOut, row.FromCancelledRuns,
        }));

    public static Sheet Of(IEnumerable<HandoutRow> rows) => new(
        "Hand-outs",
        ["id", "date", "period", "agency", "name", "lot", "product", "pounds", "note", "recordedBy"],
        rows.Select(row => new object?[]
        {
            row.Id, row.Date, row.Period.ToString(), row.Agency, row.Name, row.Lot, row.Product, row.Pounds, row.Note, row.RecordedBy,
        }));
}
