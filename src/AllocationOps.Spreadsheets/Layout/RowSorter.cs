using System.Text.RegularExpressions;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>Tells the rows of data from the labels, notes, repeated headers and totals among them, and lists each row that it drops.</summary>
internal sealed partial class RowSorter(Table table, Page page, ReadOptions options)
{
    private static readonly Message LeftOut = $"left out by {new ImportRemedy.Option("skip-rows")}";

    private readonly Header header = table.Header;
    private readonly Findings findings = table.Findings;
    private readonly Totals totals = new(table);
    private readonly FillDown fill = new(table, options);
    private readonly Column[] amounts = [.. table.Header.Columns.Values.Where(column => column.Field.IsAmount && column.Constant is null)];
    private readonly Column[] naming = table.ColumnsOf(table.Header.Schema.Naming);
    private string section = "";
    private Row? lastData;
    private bool hasDailyTotals;

    /// <summary>The texts of the notes and labels, which may name the table's unit.</summary>
    public List<(int Row, string Text)> Notes { get; } = [];

    public List<Row> Sort(IReadOnlyList<Row> body)
    {
        List<Row> data = [];
        int previous = header.Row.Number;
        int width = Math.Max(header.Names.Count, body.Where(HasFigure).Select(row => row.Cells.Length).DefaultIfEmpty().Min());
        foreach (Row row in body)
        {
            for (int blank = previous + 1; blank < row.Number; blank++)
            {
                Skip(blank, SkippedRow.Blank);
            }

            previous = row.Number;
            if (WhyNotData(row) is Message reason)
            {
                Skip(row.Number, reason);
            }
            else if (page.Separator is null || FitsTheHeader(row, width))
            {
                totals.Add(row);
                data.Add(fill.Apply(lastData = row));
            }
        }

        totals.WarnOfDisagreements();
        totals.WarnOfRowsBelowTheTotal();
        return data;
    }

    private static ImportRemedy.SkipRows SkipIf(Row row, ImportRemedy.RowDoubt doubt) => new($"{row.Number}", doubt);

    private void Skip(int row, Message reason)
    {
        findings.Skip(row, reason);
        totals.EndBlock();
    }

    private Message? WhyNotData(Row row) =>
        options.SkipRows.Contains(row.Number) ? LeftOut
        : options.KeepRows.Contains(row.Number) || table.LooksExported(row) ? null
        : HasFigure(row) ? AsSummary(row)
        : AsHeader(row) ?? AsNote(row);

    private bool HasFigure(Row row) => Array.Exists(amounts, column => NumberText.Of(column.In(row).Text) is not null);

    private Message? AsHeader(Row row)
    {
        if (row.Texts.Count() < 2
            || !header.Structural.Any(column => row.Texts.Take(50).Any(text => text.Length < 60 && column.Field.Ranks.ContainsKey(Heading.KeyOf(text))))
            && !row.Texts.SequenceEqual(header.Row.Texts))
        {
            return null;
        }

        var other = new Header(header.Schema, options, row);
        decimal usual = table.Format.PoundsPerUnit;
        bool Same(Column column) => other.Columns.GetValueOrDefault(column.Field) is Column twin && twin.Index == column.Index
            && (twin.Heading.Unit ?? column.Heading.Unit ?? usual, twin.Heading.Days ?? column.Heading.Days) == (column.Heading.Unit ?? usual, column.Heading.Days);
        if (row.Texts.SequenceEqual(header.Row.Texts) || (other.Structural.Count() == header.Structural.Count() && header.Structural.All(Same)))
        {
            return $"the header again";
        }

        if (other.IsComplete)
        {
            throw findings.Refusal(
                $"another table starts here, whose columns or units differ from those in row {header.Row.Number}. " +
                $"{new ImportRemedy.SkipRows($"{row.Number}-{page.Rows[^1].Number}", ImportRemedy.RowDoubt.AnotherTable)}",
                row.Number);
        }

        return null;
    }

    private Message? AsNote(Row row)
    {
        string[] texts = [.. row.Texts];
        string first = texts.FirstOrDefault("");
        bool named = Array.Exists(naming, column => !column.In(row).IsBlank);
        bool amountsBlank = Array.TrueForAll(amounts, column => Keywords.IsNothing(column.In(row).Text));

        // With "id,capacity" a lone id is an agency with a blank capacity. Only where it needs a figure is a lone text a label.
        // In a count, a lone lot is one that was not counted.
        bool alone = texts.Length <= 1 && (!named || header is { IsComplete: true, Schema.Kind: not ImportKind.Count });
        if (alone || Note().IsMatch(first)
            || (SummaryLabel.Of(first) is { Certain: true, InFull: true } && (amountsBlank || !named || texts.Length < header.Matches))
            || texts.All(text => !text.Any(char.IsLetterOrDigit))
                || (!named && header.Structural.All(column => column.Constant is not null || column.In(row).IsBlank)))
        {
            Notes.Add((row.Number, string.Join(' ', texts)));
            section = first;
            fill.Remember(row);
            if (alone && IsMeaningful(first))
            {
                findings.Warn("a label was not applied", row.Number, null,
                    $"the label {CellText.Quoted(first)} does not apply to the rows below it. If it should, give them a column that says so.");
            }

            return $"a label or note, with no figures: {CellText.Quoted(first)}";
        }

        return null;
    }

    private bool IsMeaningful(string label) => header.Schema.Kind == ImportKind.Agencies
        ? (StateLabel().IsMatch(label) && !table.Has(AgencyFields.Active))
            || (RateLabel().IsMatch(label) && !table.Has(AgencyFields.Per) && Array.TrueForAll(amounts, column => column.Heading.Days is null))
        : header.Schema.Kind != ImportKind.Count && StateLabel().IsMatch(label) && !table.Has(DonationFields.Storage);

    /// <summary>A row with only a date and a weight, under rows that say what they are and add up to it.</summary>
    private bool IsDailyTotal(Row row)
    {
        bool SaysWhat(Row any) => Array.Exists(naming, column => column.Field.Type != FieldType.Date && column.In(any).IsOwn);
        int summed = lastData is not null && !SaysWhat(row) && SaysWhat(lastData) ? totals.RowsOfItsDaySummed(row) : 0;
        hasDailyTotals |= summed > 1;
        if (summed == 1 && !hasDailyTotals)
        {
            findings.Warn("a row may be a total", row.Number, null,
                $"it names no donor or product and weighs the same as the row above. {SkipIf(row, ImportRemedy.RowDoubt.DailyTotal)}");
        }

        return summed > 0 && hasDailyTotals;
    }

    private Message? AsSummary(Row row)
    {
        if (IsDailyTotal(row))
        {
            return $"a total of that day's rows, with no label";
        }

        // A label elsewhere counts only in a row that names nothing: "Average" may be an agency's rating.
        bool named = Array.Exists(naming, column => column.In(row).IsOwn);
        SummaryLabel? label = null;
        foreach (string text in named ? naming.Select(column => column.In(row).Text) : row.Texts)
        {
            label = label?.Certain == true ? label : SummaryLabel.Of(text) ?? label;
        }

        if (label is null)
        {
            if (table.ColumnOf(AgencyFields.Name)?.In(row).Text is string name && Bookkeeping().IsMatch(name))
            {
                findings.Warn("a row may not be an agency", row.Number, null,
                    $"{CellText.Quoted(name)} was read as an agency. {SkipIf(row, ImportRemedy.RowDoubt.NotAnAgency)}");
            }

            if (named)
            {
                return Footer().IsMatch(row.Texts.First()) ? (Message)$"a note: {CellText.Quoted(row.Texts.First())}" : null;
            }

            int fewestRows = options.FillDown || row.Cells.Any(cell => cell.Kind == CellKind.Merged) ? 2 : 1;
            return totals.IsSumAbove(row, fewestRows) ? (Message)$"a total of the rows above, with no label" : null;
        }

        if (!IsSummary(row, label))
        {
            return null;
        }

        if (label.IsSum)
        {
            totals.Expect(row, label.Text);
        }

        return $"{(label.IsSum ? "a total" : "a summary")}: {CellText.Quoted(label.Text)}";
    }

    /// <summary>"Total" is also a cereal, and "Total Care Kitchen" an agency, so the rest of the row and the arithmetic have a say.</summary>
    private bool IsSummary(Row row, SummaryLabel label)
    {
        Column? place = Array.Find(naming, column => column.In(row).Text == label.Text);
        int others = naming.Count(column => column.In(row).IsOwn && column.In(row).Text != label.Text);
        bool dated = Array.Exists(naming, column => column.Field.Type == FieldType.Date && DateText.Of(column.In(row).Text) is not null);
        bool namesLess = others == 0 || others + 1 < naming.Length;
        bool namesSection = section.Length > 0 && label.Text.Contains(section.TrimEnd(':'), StringComparison.OrdinalIgnoreCase);
        bool plainly = label.IsOfAnotherTime || place?.Field.Type == FieldType.Date
            || (others == 0 && (label.Certain || namesSection))
            || (label.EndsAsTotal && namesLess)
            || (label.Certain && label.InFull && (!dated || place?.Field != DonationFields.Product));
        bool addsUp = label.IsSum && (label.Certain || (namesLess && !label.NamesABody)) && totals.IsSumAbove(row, atLeast: 2);
        if (plainly || addsUp)
        {
            return true;
        }

        if (label.InFull && (label.Certain || label.EndsAsTotal || (!dated && (!label.IsSum || totals.IsLargestSoFar(row)))))
        {
            findings.Warn("a row may be a total", row.Number, null,
                $"{CellText.Quoted(label.Text)} was read as a row of data. {SkipIf(row, ImportRemedy.RowDoubt.Summary)}");
        }

        return false;
    }

    /// <summary>An unquoted 1,200 becomes two cells and moves all those after it.</summary>
    private bool FitsTheHeader(Row row, int width)
    {
        int named = header.Names.Count;
        bool SplitsANumber(Column column) => row[column.Index].Text.Length is > 0 and <= 3 && row[column.Index + 1].Text is [>= '0' and <= '9', _, _, ..];
        if (row.Cells.Length <= named
            || (row.Cells.Skip(named).All(cell => cell.IsBlank) && (row.Cells.Length <= width || !Array.Exists(amounts, SplitsANumber))))
        {
            return true;
        }

        findings.Refuse(row.Number, null,
            $"it has {row.Cells.Length} cells and the header has {named}, so its values may be in the wrong columns. " +
            $"Put quotes around any value that holds \"{page.Separator}\", or give the extra column a header.");
        return false;
    }

    [GeneratedRegex(
        @"^([*†‡]+ |\*+[a-z][^ ]*( [^ ]+){3}|# |(notes?|sources?|key|legend|filters?)\b ?:|page [0-9]|" +
        "(printed|prepared|generated|exported|updated|created|run|approved|signed) (on|by|at|[0-9])|end of report|confidential$)|:$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Note();

    [GeneratedRegex(@"^(page( [0-9]+( of [0-9]+)?|:)?|(printed|prepared|generated|exported) (on|by|at|[0-9]).*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Footer();

    [GeneratedRegex("^(reserve|contingency|holdback|set.aside|buffer|unallocated|budget|variance|difference|change)( [(]?[0-9.,]+ ?%[)]?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Bookkeeping();

    [GeneratedRegex(@"^(frozen|freezer|refrigerated|cooler|chilled|inactive|closed|former|suspended)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StateLabel();

    [GeneratedRegex(@"^(daily|(bi-?)?weekly|monthly|quarterly)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RateLabel();
}
