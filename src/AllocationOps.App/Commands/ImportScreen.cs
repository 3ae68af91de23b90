using AllocationOps.App.Terminals;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;

namespace AllocationOps.App.Commands;

internal static class ImportScreen
{
    private const int MostChanges = 40;

    public static void Show(Screen screen, ImportResult result)
    {
        if (result.DryRun)
        {
            ShowReading(screen, result.Understood);
        }

        // After a real import only the updates are news; the additions are the file itself.
        List<RowChange> changes = [.. result.Changes.Where(change => result.DryRun || !change.IsNew).OrderBy(change => change.IsNew).Take(MostChanges)];
        changes.ForEach(change => screen.Line($"Row {change.Row}: {change.What}"));
        if ((result.DryRun ? result.Added : 0) + result.Updated - changes.Count is > 0 and int more)
        {
            screen.Line($"... and {more:N0} more");
        }

        foreach (string line in SkippedRow.Grouped(result.Skipped))
        {
            screen.Line($"Skipped {line}");
        }

        screen.Line($"{result.Kind}: {result.Counts()}.{(result.DryRun ? " This was a dry run, so nothing was stored." : "")}");
    }

    private static void ShowReading(Screen screen, Understood read)
    {
        screen.Line($"The header is in row {read.HeaderRow}{(read.Sheet is null ? "" : $" of the sheet \"{read.Sheet}\"")}."
            + (read.Mapping is null ? "" : $" The saved mapping \"{read.Mapping}\" was used."));
        screen.Table(
            ["Field", "Column", "Header"],
            [.. read.Columns.Select(column => new[] { column.Field, column.Column ?? "", column.Header }),
                .. read.Ignored.Select(header => new[] { "(ignored)", "", header })]);
        if (read.FirstRows.Count > 0)
        {
            string[] fields = [.. read.FirstRows.SelectMany(row => row.Keys).Distinct()];
            screen.Line($"The first {Words.Count(read.FirstRows.Count, "row")} as read, with weights in pounds:");
            screen.Table(fields, read.FirstRows.Select(row =>
                fields.Select(field => row.GetValueOrDefault(field) is { } value ? value as string ?? Tally.Shown(value) : "").ToArray()));
        }
    }
}
