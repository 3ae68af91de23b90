using System.Text.RegularExpressions;
using AllocationOps.Operations.Importing.Files;
using AllocationOps.Operations.Importing.Values;

namespace AllocationOps.Operations.Importing.Layout;

/// <summary>The one way from a file or a form to a <see cref="Table"/> of rows that are data.</summary>
internal static partial class TableReader
{
    public static Table Read(string fileName, Stream content, ImportKind? kind, ReadOptions options, ImportSettings settings)
    {
        var findings = new Findings(fileName);
        (Page page, Header header) = Locate(content, kind, options, findings);
        List<Row> titles = [.. page.Rows.TakeWhile(row => row.Number < header.FirstRow)];
        List<Row> body = [.. page.Rows.SkipWhile(row => row.Number <= header.Row.Number)];
        HeaderCheck.Require(header, body, options, findings);
        if (kind == ImportKind.Donations && options.Map.Count == 0 && new Header(ReceiptFields.Schema, options, header.Row).IsComplete)
        {
            throw findings.Refusal("it has a period and an agency, so it holds receipts and not donations. Use \"import receipts\".");
        }

        var table = new Table(header, page, body, options, findings);
        ListTitles(table, titles, options);
        var sorter = new RowSorter(table, page, options);
        List<Row> rows = Filter(table, sorter.Sort(body), options);
        HeaderCheck.RequireFigures(header, rows, findings);
        table.Take(DisguisedTotals.Remove(table, rows, options), options.DateOrder, settings.DateOrder);
        TakeMeasuresFromNotes(table, [.. titles.Select(row => string.Join(' ', row.Texts)), .. sorter.Notes]);
        if (table.Ignored.Count > 0)
        {
            findings.Warn($"ignored the {(table.Ignored.Count == 1 ? "column" : "columns")} {HeaderSearch.Listed(table.Ignored)}. " +
                "To use one, name it with --map field=\"Header\".");
        }

        if (table.Rows.Where(row => row.Hidden).Select(row => $"{row.Number}").ToList() is [_, ..] hidden)
        {
            findings.Warn($"hidden rows were read like the others: {Words.Series(hidden)}. To leave them out, use --skip-rows.");
        }

        return table;
    }

    public static (Page Page, Header Header) Locate(Stream content, ImportKind? kind, ReadOptions options, Findings findings)
    {
        List<Page> pages = TableFile.Read(content, options.Encoding, row => HeaderSearch.KnownHeaders(row, options), findings);
        (Page page, Header header) = HeaderSearch.Find(pages, kind, options, findings);
        findings.Source += pages.Count > 1 ? $", sheet \"{page.Sheet}\"" : "";
        return (page, header);
    }

    /// <summary>Rows from a form or the API are all data, are numbered from 1, and may hold no unknown column.</summary>
    public static Table Of(string source, ImportKind kind, IReadOnlyList<IReadOnlyDictionary<string, string?>> values, ImportSettings settings)
    {
        var findings = new Findings(source);
        string[] names = [.. values.SelectMany(row => row.Keys).Distinct()];
        if (values.Count == 0 || names.Length > 100 || values.SelectMany(row => row.Values).Any(text => text?.Length > FileLimits.CellLength))
        {
            throw findings.Refusal($"give at least one row, with known columns only and at most {FileLimits.CellLength:N0} characters in each.");
        }

        Row RowOf(int number, IEnumerable<string?> texts) =>
            new(number, [.. texts.Select(text => text is null ? Cell.Absent : new Cell(CellText.Clean(text)))]);
        List<Row> rows =
            [.. values.Select((row, index) => RowOf(index + 1, names.Select(name => row.TryGetValue(name, out string? text) ? text ?? "" : null)))];
        var options = new ReadOptions { Decimal = DecimalMark.Point };
        var header = new Header(Schema.Of(kind), options, RowOf(0, names));
        foreach (string name in header.Unused.Select(index => header.Names[index]))
        {
            findings.Refuse(null, null,
                $"{CellText.Quoted(name)} is not a column of {kind.Name()}, or is given twice. " +
                $"Use {string.Join(", ", header.Schema.Fields.Select(field => field.Name))}.");
        }

        HeaderCheck.Require(header, rows, options, findings);
        var table = new Table(header, new Page(rows), rows, options, findings) { IsFile = false };
        table.Take(rows, null, settings.DateOrder);
        return table;
    }

    private static void ListTitles(Table table, List<Row> titles, ReadOptions options)
    {
        Column[] needed = [.. table.Header.Schema.Required.SelectMany(table.ColumnsOf)];
        foreach (Row row in titles)
        {
            table.Findings.Skip(row.Number, $"above the header: {CellText.Quoted(row.Texts.FirstOrDefault(""))}");
            if (row.Texts.Count() >= Math.Max(2, table.Header.Matches)
                && Array.Exists(needed, column => column.Field.IsAmount && table.Peek(row, column) is not null)
                && !options.SkipRows.Contains(row.Number))
            {
                table.Findings.Warn("a row above the header was skipped", row.Number, null,
                    "it has figures but stands above the header, so it was not read. If it is data, move it below.");
            }
        }
    }

    private static List<Row> Filter(Table table, List<Row> rows, ReadOptions options)
    {
        foreach (IGrouping<(int? Column, bool Negated), RowFilter> filters in options.Where.GroupBy(filter =>
            (table.Header.Find(filter.Header), filter.Negated)))
        {
            int index = filters.Key.Column
                ?? throw table.Findings.Refusal($"there is no column \"{filters.First().Header}\" for --where. " +
                    $"The headers are {HeaderSearch.Listed(table.Header.Names)}.");
            string reason = $"left out by --where {string.Join(", ", filters)}";
            ILookup<bool, Row> passes = rows.ToLookup(row => filters.Any(filter => filter.Names(row[index].Line)) != filters.Key.Negated);
            foreach (Row row in passes[false])
            {
                table.Findings.Skip(row.Number, reason);
            }

            rows = [.. passes[true]];
        }

        return rows;
    }

    /// <summary>A title such as "All weights in kg" speaks for the columns that name no unit or rate themselves.</summary>
    private static void TakeMeasuresFromNotes(Table table, List<string> notes)
    {
        Column[] weights = [.. table.Header.Columns.Values.Where(column => column.Field.Type == FieldType.Weight)];
        foreach (string note in notes.Take(200))
        {
            string words = CellText.Folded(note);
            if (table.NotedUnit is null && !table.Has(Schema.Unit) && Array.Exists(weights, column => column.Heading.Unit is null)
                && UnitNote().Match(words) is { Success: true } unit)
            {
                table.NotedUnit = Measures.PoundsIn(unit.Groups["unit"].Value);
                table.Findings.Warn($"weights with no unit were read as {unit.Groups["unit"].Value}, because it says {CellText.Quoted(note)}. " +
                    "If they are pounds, use --set unit=lb.");
            }

            if (table.NotedDays is null && table.Header.Schema.Kind == ImportKind.Agencies && !table.Has(AgencyFields.Per) && weights.Length > 0
                && Array.TrueForAll(weights, column => column.Heading.Days is null) && RateNote().Match(words) is { Success: true } rate)
            {
                table.NotedDays = Measures.DaysIn(rate.Groups["span"].Value);
                table.Findings.Warn($"the figures were read as {rate.Value}, because it says {CellText.Quoted(note)}. " +
                    "If they are not, say so, as in --set per=week.");
            }
        }
    }

    [GeneratedRegex(@"(\bin |\(|\bunits?:? )(?<unit>kgs?|kilos|kilogram(me)?s|(metric )?tons|tonnes|ounces)\b")]
    private static partial Regex UnitNote();

    [GeneratedRegex(@"\bper (?<span>day|week|month|quarter|year)\b|\b(?<span>daily|weekly|monthly|quarterly|annual) (agency |food )?(needs?|demand|figures|pounds)\b")]
    private static partial Regex RateNote();
}
