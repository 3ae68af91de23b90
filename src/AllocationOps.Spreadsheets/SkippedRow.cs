using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

internal sealed record SkippedRow(int Row, Message Reason)
{
    public static readonly Message Blank = $"blank";

    /// <summary>One line a reason: "rows 5 and 9: the header again".</summary>
    public static IEnumerable<Message> Grouped(IEnumerable<SkippedRow> rows) => rows
        .GroupBy(row => row.Reason, row => $"{row.Row}")
        .Select(Message (group) => $"{(group.Skip(1).Any() ? "rows" : "row")} {Words.Series([.. group], most: 10)}: {group.Key}");
}
