using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Files;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>The one way from a file or a form to a <see cref="Table"/> of rows that are data.</summary>
internal static class TableReader
{
    public static Table Read(string fileName, Stream content, ImportKind? kind, ReadOptions options, DateOrder usualOrder)
    {
        var findings = new Findings(fileName);
        (Page page, Header header) = Locate(content, kind, options, findings);
        List<Row> titles = [.. page.Rows.TakeWhile(row => row.Number < header.FirstRow)];
        List<Row> body = [.. page.Rows.SkipWhile(row => row.Number <= header.Row.Number)];
        if (kind == ImportKind.Receipts && header.Columns.GetValueOrDefault(ReceiptFields.Date) is Column day && !options.Map.ContainsKey(ReceiptFields.Period.Name)
            && header.Columns.TryAdd(ReceiptFields.Period, day with { Field = ReceiptFields.Period }))
        {
            findings.Warn($"there is no period column, so each receipt was taken to be for the run that holds its date.", day);
        }

        HeaderCheck.Require(header, body, options, findings);
        if (kind == ImportKind.Donations && options.Map.Count == 0 && new Header(ReceiptFields.Schema, options, header.Row).IsComplete)
        {
            throw findings.Refusal($"it has a period and an agency, so it holds receipts and not donations. {new ImportRemedy.ImportAsReceipts()}");
        }

        var table = new Table(header, page, body, options, findings);
        ListTitles(table, titles, options);
        var sorter = new RowSorter(table, page, options);
        List<Row> rows = Filter(table, sorter.Sort(body), options);
        HeaderCheck.RequireFigures(header, rows, findings);
        table.Take(DisguisedTotals.Remove(table, rows, options), options.DateOrder, usualOrder);
        NotedMeasures.Take(table, [.. titles.Select(row => (row.Number, string.Join(' ', row.Texts))), .. sorter.Notes]);
        IgnoredColumns.Report(table, page, options);
        WarnOfSwallowedRows(table, page);
        WarnOfMarkedRows(table, "hidden", row => row.Hidden);
        WarnOfMarkedRows(table, "struck-through", row => row.Struck);
        return table;
    }

    private static void WarnOfMarkedRows(Table table, string mark, Func<Row, bool> isMarked)
    {
        if (table.Rows.Where(isMarked).Select(row => row.Number).ToList() is [_, ..] rows)
        {
            var remedy = new ImportRemedy.SkipRows(RowNumbers.Write(rows), ImportRemedy.RowDoubt.Marked);
            table.Findings.Warn($"{mark} rows were read like the others: {Words.Series([.. rows.Select(row => $"{row}")])}. {remedy}");
        }
    }

    public static (Page Page, Header Header) Locate(Stream content, ImportKind? kind, ReadOptions options, Findings findings)
    {
        List<Page> pages = TableFile.Read(content, options.Encoding, row => HeaderSearch.KnownHeaders(row, options), findings);
        (Page page, Header header) = HeaderSearch.Find(pages, kind, options, findings);
        findings.Source += pages.Count > 1 ? $", sheet \"{page.Sheet}\"" : "";
        return (page, header);
    }

    /// <summary>Rows from a form or the API are all data, are numbered from 1, and may hold no unknown column.</summary>
    /// <param name="unit">That of every weight which names none, even under a field called pounds.</param>
    public static Table Of(
        string source, ImportKind kind, IReadOnlyList<IReadOnlyDictionary<string, string?>> values, DateOrder usualOrder, WeightUnit unit)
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
        var options = new ReadOptions { Decimal = DecimalMark.Point, UsualUnit = unit };
        Schema schema = Schema.Of(kind);
        IEnumerable<string> headers = names.Select(name => Array.Find(schema.Fields, field => field.Name == name)?.HeaderIn(unit) ?? name);
        var header = new Header(schema, options, RowOf(0, headers));
        foreach (string name in header.Unused.Select(index => header.Names[index]))
        {
            findings.Refuse(null, null,
                $"{CellText.Quoted(name)} is not a column of {kind.Name()}, or is given twice. " +
                $"Use {string.Join(", ", header.Schema.Fields.Select(field => field.Name))}.");
        }

        HeaderCheck.Require(header, rows, options, findings);
        var table = new Table(header, new Page(rows), rows, options, findings) { IsFile = false };
        table.Take(rows, null, usualOrder);
        return table;
    }

    /// <summary>A stray quote that a later one closes is valid CSV. Its cell then holds exactly a row's separators for each line break.</summary>
    private static void WarnOfSwallowedRows(Table table, Page page)
    {
        int gaps = table.Header.Names.Count - 1;
        bool HoldsRows(Cell cell) => cell.Text.Contains('\n') && cell.Text.Count(page.Separator.GetValueOrDefault()) == gaps * cell.Text.Count('\n');
        foreach (Row row in table.Rows.Where(row => page.Separator is not null && Array.Exists(row.Cells, HoldsRows)))
        {
            table.Findings.Warn("a cell may hold other rows", row.Number, null,
                $"the cell {CellText.Quoted(Array.Find(row.Cells, HoldsRows).Text)} seems to hold the next rows, which were not read. " +
                $"If so, remove the quotation mark that starts it and import again.");
        }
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
                    $"it has figures but stands above the header, so it was not read. If it is data, move it below.");
            }
        }
    }

    private static List<Row> Filter(Table table, List<Row> rows, ReadOptions options)
    {
        foreach (IGrouping<(int? Column, bool Negated), RowFilter> filters in options.Where.GroupBy(filter =>
            (table.Header.Find(filter.Header), filter.Negated)))
        {
            int index = filters.Key.Column
                ?? throw table.Findings.Refusal($"there is no column \"{filters.First().Header}\" for {new ImportRemedy.Option("where")}. " +
                    $"The headers are {HeaderSearch.Listed(table.Header.Names)}.");
            Message reason = $"left out by {new ImportRemedy.Option("where", string.Join(", ", filters))}";
            ILookup<bool, Row> passes = rows.ToLookup(row => filters.Any(filter => filter.Names(row[index].Line)) != filters.Key.Negated);
            foreach (Row row in passes[false])
            {
                table.Findings.Skip(row.Number, reason);
            }

            rows = [.. passes[true]];
        }

        return rows;
    }
}
