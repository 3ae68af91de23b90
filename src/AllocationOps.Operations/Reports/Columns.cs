using AllocationOps.Documents.Pdf;

namespace AllocationOps.Operations.Reports;

/// <summary>A column of a table, which is left out when it would be empty. A header that starts with "&gt;" marks figures.</summary>
internal sealed record Column<T>(string Header, Func<T, Cell> Cell, string Total = "");

internal static class Columns
{
    /// <summary>A table of items, under a label for each group that has one, with a last row if any column has a total.</summary>
    public static void Table<T>(this Report report, IReadOnlyList<(string? Label, IEnumerable<T> Items)> groups, params IEnumerable<Column<T>> columns)
    {
        Column<T>[] shown = [.. columns.Where(column => groups.SelectMany(group => group.Items).Select(column.Cell).Any(cell => !cell.IsBlank))];
        List<Row> rows = [];
        foreach ((string? label, IEnumerable<T> items) in groups)
        {
            rows.AddRange(label is null ? [] : [Row.Group(label)]);
            rows.AddRange(items.Select(item => new Row([.. shown.Select(column => column.Cell(item))])));
        }

        if (shown.Any(column => column.Total.Length > 0))
        {
            rows.Add(new Row([.. shown.Select(column => new Cell(column.Total))], RowKind.Total));
        }

        report.Table([.. shown.Select(column => column.Header)], rows);
    }
}
