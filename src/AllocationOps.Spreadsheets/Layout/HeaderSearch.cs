using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Finds the sheet that holds the table, the table's header, and what kind of file it is.</summary>
internal static partial class HeaderSearch
{
    private const int RowsSearched = 100;
    private const int WidestHeader = 1000;

    /// <summary>With no kind given, the headers must show it.</summary>
    public static (Page Page, Header Header) Find(List<Page> pages, ImportKind? kind, ReadOptions options, Findings findings)
    {
        List<(Page Page, Header Header)> found =
        [
            .. from page in Searched(pages, options, findings)
               from schema in Schema.All
               where kind is null || schema.Kind == kind
               select (page, In(page, schema, options)),
        ];
        if (found.Count == 0)
        {
            throw findings.Refusal($"it is empty. Check that it was saved or exported in full.");
        }

        (Page Page, Header Header) best = found.MaxBy(Merit);
        if (kind is null)
        {
            best = OfItsKind(found, findings);
        }

        List<(Page Page, Header Header)> others =
            [.. found.Where(other => other.Page != best.Page && other.Header.Schema == best.Header.Schema && other.Header.IsUsable && HasData(other))];
        if (others.Exists(other => Merit(other) == Merit(best)))
        {
            string[] sheets = [.. others.Prepend(best).Select(other => other.Page.Sheet ?? "")];
            throw new WhichSheetException(findings.Sentence(null, null,
                $"the sheets {Listed(sheets)} each hold {best.Header.Schema.Kind.Name()}. {new ImportRemedy.ChooseSheet(sheets)}"), sheets);
        }

        if (others.Count > 0)
        {
            string[] unread = [.. others.Select(other => other.Page.Sheet ?? "")];
            findings.Warn($"the sheet \"{best.Page.Sheet}\" was read, and not {Listed(unread)}. {new ImportRemedy.ReadOtherSheet(unread)}");
        }

        return best;
    }

    /// <summary>How many cells of the row name a field of any kind of file.</summary>
    public static int KnownHeaders(Row row, ReadOptions options) =>
        CouldBeHeader(row) ? Schema.All.Max(schema => new Header(schema, options, row).Matches) : 0;

    public static string Listed(IEnumerable<string> names) => Words.Series([.. names.Select(CellText.Quoted)], most: 40);

    /// <summary>The first header that will do, or else the nearest miss.</summary>
    public static Header In(Page page, Schema schema, ReadOptions options)
    {
        List<Row> rows = [.. page.Rows.Where(row => !options.SkipRows.Contains(row.Number)).Take(RowsSearched)];
        Header? best = null;
        for (int at = 0; at < rows.Count && !(best?.IsComplete == true && rows[at].Number > best.Row.Number + 1); at++)
        {
            if (CouldBeHeader(rows[at]))
            {
                Header header = Widened(new Header(schema, options, rows[at]), rows, at, options);
                best = best is null || Fit(header).CompareTo(Fit(best)) > 0 ? header : best;
            }
        }

        return best ?? new Header(schema, options, page.Rows[0] with { Cells = [.. page.Rows[0].Cells.Take(WidestHeader)] });
    }

    private static (bool, bool, int, int) Fit(Header header) =>
        (header.IsComplete, header.IsUsable, header.Matches, header.Matches == 0 ? header.Row.Texts.Count() : 0);

    /// <summary>A header's cells are mostly words.</summary>
    private static bool CouldBeHeader(Row row) =>
        row.Cells.Length <= WidestHeader
            && row.Texts.Count(text => NumberText.Of(text) is null && DateText.Of(text) is null) * 2 > row.Texts.Count() && row.Texts.Any();

    /// <summary>Takes in a row of units below it, or a row of group names above it.</summary>
    private static Header Widened(Header header, List<Row> rows, int at, ReadOptions options)
    {
        Row row = rows[at];
        if (rows.ElementAtOrDefault(at + 1) is Row below && below.Number == row.Number + 1 && IsUnitsRow(header, below))
        {
            // Only the measures say anything about the figures; the rest is hints such as "text" or "yyyy-mm-dd".
            Cell[] units = [.. below.Cells.Select(cell => cell.IsOwn && new Heading(cell.Text).IsOnlyAMeasure ? cell : Cell.Blank)];
            return new Header(header.Schema, options, below with { Cells = units }, row);
        }

        bool groupsAbove = at > 0 && rows[at - 1] is Row above && above.Number == row.Number - 1 && CouldBeHeader(above)
            && (above.Texts.Count() > 1 || above[0].IsBlank) && row.Texts.All(text => NumberText.Of(text) is null);
        if (groupsAbove && new Header(header.Schema, options, row, rows[at - 1]) is Header both)
        {
            bool saysMore = both.Matches > header.Matches
                || both.Rivals.Count(rival => rival.Tied) < header.Rivals.Count(rival => rival.Tied)
                || both.Columns.Values.Any(column => column.Field.IsAmount && header.Columns.GetValueOrDefault(column.Field)?.Heading is Heading alone
                    && (alone.Unit, alone.Days, alone.Scale) != (column.Heading.Unit, column.Heading.Days, column.Heading.Scale));
            return saysMore && both.Matches >= header.Matches && header.Matches > 0 ? both : header;
        }

        return header;
    }

    /// <summary>"1,000 lb" is a figure as well as a unit, so a row that names an agency or a food is always data.</summary>
    private static bool IsUnitsRow(Header header, Row row) =>
        row.Cells.Length <= WidestHeader
        && header.Schema.Naming.Select(header.Columns.GetValueOrDefault).All(column => column is not { Constant: null } || !column.In(row).IsOwn || Hint().IsMatch(column.In(row).Text))
        && row.Texts.All(text => (NumberText.Of(text) is null || new Heading(text).Scale != 1) && DateText.Of(text) is null)
        && header.Columns.Values.Any(column =>
            column.Field.IsAmount && column.Constant is null && column.In(row).IsOwn && new Heading(column.In(row).Text).IsOnlyAMeasure);

    private static IEnumerable<Page> Searched(List<Page> pages, ReadOptions options, Findings findings)
    {
        if (options.Sheet is not string wanted || pages is [{ Sheet: null }])
        {
            return pages.Where(page => page.Rows.Count > 0 && !page.Hidden).ToList() is [_, ..] visible ? visible : pages.Where(page => page.Rows.Count > 0);
        }

        string[] sheets = [.. pages.Select(page => page.Sheet ?? "")];
        return pages.Find(page => wanted.Trim().Equals(page.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase)) is Page named
            ? named.Rows.Count > 0 ? [named]
            : []
            : throw new WhichSheetException(
                findings.Sentence(null, null, $"it has no sheet \"{wanted}\". {new ImportRemedy.CorrectSheet(sheets)}"), sheets);
    }

    private static bool HasData((Page Page, Header Header) table) => table.Page.Rows[^1].Number > table.Header.Row.Number;

    private static (bool, bool, bool, bool, int) Merit((Page Page, Header Header) table) => (
        table.Header.IsComplete,
        table.Header.IsUsable,
        HasData(table),
        table.Header.Schema.Kind.Name().Equals(table.Page.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase),
        table.Header.Matches);

    private static (Page, Header) OfItsKind(List<(Page Page, Header Header)> found, Findings findings)
    {
        // A count changes stored food, so it is never a guess, and never a file that could be donations or receipts.
        bool IsLog(Header header) => header is { IsComplete: true, Schema.Kind: ImportKind.Donations or ImportKind.Receipts };
        List<(Page Page, Header Header)> counts = found.FindAll(table => table.Header is { IsComplete: true, Schema.Kind: ImportKind.Count }
            && CountFields.IsCalledACount(table.Header, table.Page, findings.Source));
        if (counts.Count > 0 && !found.Exists(table => IsLog(table.Header)))
        {
            return counts.MaxBy(Merit);
        }

        found = found.FindAll(table => table.Header.Schema.Kind != ImportKind.Count);
        var remedy = new ImportRemedy.NameKind();

        // Receipts have a date and pounds too, and so does a list of what agencies took. Neither is food coming in.
        bool GoesOut(Page page) => found.Exists(table =>
            table.Page == page && table.Header.Columns.ContainsKey(ReceiptFields.Agency) && table.Header.Columns.ContainsKey(ReceiptFields.Pounds));
        List<(Page Page, Header Header)> usable =
        [
            .. found.Where(table => table.Header.IsUsable)
                .Where(table =>
                    table.Header.Schema.Kind != ImportKind.Donations || table.Header.Columns.ContainsKey(DonationFields.Donor) || !GoesOut(table.Page)),
        ];
        usable = usable.Exists(table => table.Header.IsComplete)
            ? usable.FindAll(table => table.Header.IsComplete)
            : usable.FindAll(table => !GoesOut(table.Page));

        // A row that passes for a header below a real one is data.
        usable = [.. usable.Where(table => !usable.Exists(other => other.Page == table.Page && other.Header.Row.Number < table.Header.FirstRow))];
        usable = usable.Exists(HasData) ? usable.FindAll(HasData) : usable;
        return usable.Select(table => table.Header.Schema.Kind.Name()).Distinct().ToList() switch
        {
            [] => throw findings.Refusal($"its headers, {Listed(found.MaxBy(Merit).Header.Names)}, are not those of agencies, donations or receipts. {remedy}"),
            [_] => usable.MaxBy(Merit),
            List<string> kinds => throw findings.Refusal($"it could hold {string.Join(" or ", kinds)}. {remedy}"),
        };
    }

    [GeneratedRegex(@"^([(\[].*[)\]]|[-–]+|[ymd]+([-/. ][ymd]+){2}|text|string|number|no\.?|#|name|id|code|date|received|units?:?|required|optional|n/a)$", RegexOptions.IgnoreCase)]
    private static partial Regex Hint();
}
