using AllocationOps.App.Terminals;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.App.Commands;

internal static class ImportScreen
{
    private const int MostChanges = 40;

    public static void Show(Screen screen, ImportResult result, Formatter format, Voice voice)
    {
        if (result.DryRun)
        {
            ShowReading(screen, result, format);
        }

        // Pounds go without saying, except in a preview.
        AssumedUnit assumed = result.Understood.AssumedUnit;
        if (result.DryRun || (format.Unit != WeightUnit.Lb && assumed.Headers.Count > 0))
        {
            screen.Line(assumed.InWords());
        }

        if (result.Count is not null)
        {
            CountCommands.Show(screen, result.Count, format);
        }
        else
        {
            ShowChanges(screen, result, voice);
        }

        foreach (string line in voice.Say(SkippedRow.Grouped(result.Skipped)))
        {
            screen.Line($"Skipped {line}");
        }

        screen.Line($"{result.Kind}: {result.Counts()}.{(result.DryRun ? " This was a dry run, so nothing was stored." : "")}");
    }

    private static void ShowChanges(Screen screen, ImportResult result, Voice voice)
    {
        // After a real import only the updates are news; the additions are the file itself.
        List<RowChange> changes = [.. result.Changes.Where(change => result.DryRun || !change.IsNew).OrderBy(change => change.IsNew).Take(MostChanges)];
        changes.ForEach(change => screen.Line($"Row {change.Row}: {voice.Say(change.What)}"));
        if ((result.DryRun ? result.Added : 0) + result.Updated - changes.Count is > 0 and int more)
        {
            screen.Line($"... and {more:N0} more");
        }
    }

    private static void ShowReading(Screen screen, ImportResult result, Formatter format)
    {
        Understood read = result.Understood;
        string Name(string field) => Schema.Of(result.Kind).Named(field)?.NameIn(format.Unit) ?? field;
        string Shown(object? value) => value switch
        {
            null => "",
            string text => text,
            Pounds weight => format.Figure(weight),
            _ => Tally.Shown(value),
        };

        screen.Line($"The header is in row {read.HeaderRow}{(read.Sheet is null ? "" : $" of the sheet \"{read.Sheet}\"")}."
            + (read.Mapping is null ? "" : $" The saved mapping \"{read.Mapping}\" was used."));
        screen.Table(
            ["Field", "Column", "Header"],
            [.. read.Columns.Select(column => new[] { column.Field, column.Column ?? "", column.Header }),
                .. read.Ignored.Select(header => new[] { "(ignored)", "", header })]);
        if (read.FirstRows.Count > 0)
        {
            string[] fields = [.. read.FirstRows.SelectMany(row => row.Keys).Distinct()];
            screen.Line($"The first {Words.Count(read.FirstRows.Count, "row")} as read, with weights in {format.Units}:");
            screen.Table(
                [.. fields.Select(Name)],
                read.FirstRows.Select(row => fields.Select(field => Shown(row.GetValueOrDefault(field))).ToArray()));
        }
    }
}
