using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.Tracing;

/// <summary>A trace as staff read it.</summary>
internal static class TraceWords
{
    public const string AboutWithdrawn =
        "Withdrawn food was taken off the plan, but the agency may have come for it before that. It is in no total.";

    public static string StateInWords(this TraceRow row) => row switch
    {
        { Handout: long id } => $"Hand-out {id}",
        { State: FoodState.Collected } => "Collected",
        { State: FoodState.Presumed } => "Presumed collected",
        { State: FoodState.Withdrawn } => "Withdrawn, may have it",
        { MayHaveLeft: true } => "Promised, may have it",
        _ => "Promised",
    };

    public static string When(this TraceRow row, Formatter format) => row.Date is DateOnly day ? format.Day(day) : $"{row.Period}";

    public static string Amount(this TraceRow row, Formatter format) =>
        row.State == FoodState.Withdrawn ? $"({format.Figure(row.Withdrawn)})" : format.Figure(row.Pounds);

    /// <summary>With the names of the JSON.</summary>
    public static Sheet Sheet(IEnumerable<TraceRow> rows) => new(
        "Trace",
        ["agency", "name", "phone", "lot", "product", "donor", "period", "date", "pounds", "state", "withdrawn", "handout"],
        rows.Select(row => new object?[]
        {
            row.Agency, row.Name, row.Phone, row.Lot, row.Product, row.Donor, row.Period.ToString(), row.Date, row.Pounds, row.State.Name(),
            row.Withdrawn, row.Handout,
        }));
}
