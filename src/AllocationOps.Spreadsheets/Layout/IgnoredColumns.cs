using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Names the columns that were not read, and singles out those whose values would change the figures that were.</summary>
internal static partial class IgnoredColumns
{
    public static void Report(Table table, Page page, ReadOptions options)
    {
        if (table.Ignored.Count > 0)
        {
            table.Findings.Warn($"ignored the {(table.Ignored.Count == 1 ? "column" : "columns")} {HeaderSearch.Listed(table.Ignored)}. " +
                $"{new ImportRemedy.UseIgnoredColumn()}");
        }

        // Notes are stored, but what they say is not applied either. Nor is a status such as "void".
        IEnumerable<int> unapplied = table.Header.Unused
            .Concat(table.ColumnsOf([AgencyFields.Notes, DonationFields.Status]).Select(column => column.Index));
        foreach (int index in unapplied.Except(options.Where.Select(filter => table.Header.Find(filter.Header) ?? -1)))
        {
            string name = table.Header.Names[index];
            bool IsOurNote(Row row) => table.LooksExported(row) && table.ColumnOf(AgencyFields.Notes)?.Index == index;
            List<Row> filled = [.. table.Rows.Where(row => !Keywords.IsNothing(row[index].Text) && !IsOurNote(row))];
            if (filled.Count > 0)
            {
                CheckForMeasures(table, options, name, filled.Select(row => Keywords.Word(row[index].Text)));
                CheckForStates(table, name, index, filled);
                CheckForSplitNumbers(table, page, name, index, filled);
            }
        }
    }

    /// <summary>Whether a cell is such a word as "void", of which <see cref="Report"/> warns.</summary>
    public static bool IsWithdrawn(string text) => Withdrawn().IsMatch(text);

    private static void CheckForMeasures(Table table, ReadOptions options, string name, IEnumerable<string> words)
    {
        bool Open(Field field, Func<Heading, decimal?> stated) => !table.Has(field) && !options.Map.ContainsKey(field.Name)
            && table.Header.Columns.Values.Any(column => column.Field.Type == FieldType.Weight && stated(column.Heading) is null);

        // One letter is more often a flag than grams or tonnes.
        if (Open(Schema.Unit, heading => heading.Unit) && words.All(word => word.Length > 1 && Measures.PoundsIn(word) is not null)
            && words.Any(word => Measures.PoundsIn(word) != table.Format.PoundsPerUnit))
        {
            throw table.Findings.Refusal(
                $"the column \"{name}\" holds units. {new ImportRemedy.UseUnitColumn(name)} " +
                $"{new ImportRemedy.IgnoreUnitColumn(table.Format.Symbol)}");
        }

        if (table.Header.Schema.Kind == ImportKind.Agencies && table.NotedDays is null && Open(AgencyFields.Per, heading => heading.Days)
            && words.All(word => word.Length > 1 && Keywords.SpanOf(word) is not null))
        {
            table.Findings.Warn($"the column \"{name}\" holds periods, and was not applied. {new ImportRemedy.UsePeriodColumn(name)}");
        }
    }

    private static void CheckForStates(Table table, string name, int index, List<Row> filled)
    {
        bool yesIsOut = Withdrawn().IsMatch(name);
        if (filled.Find(row => Withdrawn().IsMatch(row[index].Text) || (yesIsOut && Keywords.YesOrNo(row[index].Text) == true)) is Row first)
        {
            table.Findings.Warn("a withdrawn row was read", first.Number, null,
                $"its \"{name}\" is {CellText.Quoted(first[index].Text)}, but it was read like any other row. " +
                $"{new ImportRemedy.FilterOut(name, first[index].Text)}");
        }
    }

    /// <summary>An unquoted 1,200 fits the header if its second half falls into an empty column of remarks.</summary>
    private static void CheckForSplitNumbers(Table table, Page page, string name, int index, List<Row> filled)
    {
        if (page.Separator != ',' || !Remarks().IsMatch(name) || table.Header.Columns.Values.FirstOrDefault(column => column.Index == index - 1) is not { Field.IsAmount: true } amount)
        {
            return;
        }

        foreach (Row row in filled.Where(row => Thousands().IsMatch($"{amount.In(row).Text},{row[index].Text}")))
        {
            table.Findings.Warn("a number may be split", row.Number, amount,
                $"it was read as {amount.In(row).Text}, with {row[index].Text} under \"{name}\". If that is one number, write it without the comma.");
        }
    }

    [GeneratedRegex("^(void(ed)?|cancell?ed|rejected|deleted|reversed|duplicate|discarded|inactive|closed|suspended|archived)[?]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Withdrawn();

    [GeneratedRegex("^(notes?|comments?|remarks?|memo|column [A-Z]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Remarks();

    [GeneratedRegex(@"^[1-9][0-9]{0,2},[0-9]{3}(\.[0-9]+)?$")]
    private static partial Regex Thousands();
}
