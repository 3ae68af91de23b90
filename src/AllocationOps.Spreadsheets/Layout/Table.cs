using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Spreadsheets.Files;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Spreadsheets.Layout;

/// <summary>A figure in pounds, or a count, with the days that it covers if its cell or header says so.</summary>
internal readonly record struct Amount(decimal Value, decimal? Days = null);

/// <summary>The rows of data, read field by field. A blank value is null; so is a bad one, which also adds a fault to the findings.</summary>
internal sealed partial class Table
{
    private static readonly decimal Largest = Pounds.Largest.Hundredths / 100m;

    private readonly Dictionary<Field, char> decimalMarks;
    private readonly Dictionary<Field, bool> idsWithPoints = [];
    private readonly Column[] exported;
    private readonly bool unitMayBeOfSomethingElse;
    private Dictionary<Field, DateStyle> dateStyles = [];
    private (DateOrder? Given, DateOrder Usual) orders;

    public Table(Header header, Page page, IReadOnlyList<Row> body, ReadOptions options, Findings findings)
    {
        (Header, Sheet, Findings) = (header, page.Sheet, findings);
        char? given = options.Decimal switch { DecimalMark.Point => '.', DecimalMark.Comma => ',', _ => null };
        decimalMarks = NumberStyle.Settle(header.Columns.Values.Where(column => column.Field.IsAmount), body, page.Separator, given, findings);
        exported = header.Schema.Fields.All(field => field.AddedAfterRelease || Has(field)) ? ColumnsOf(header.Schema.AlwaysExported) : [];
        unitMayBeOfSomethingElse = header.CountsSomethingElse;
        Ignored = [.. header.Unused.Where(index => !header.Row[index].IsBlank || body.Any(row => !row[index].IsBlank)).Select(index => header.Names[index])];
    }

    public Header Header { get; }

    /// <summary>In the unit of the weights for which the file names none.</summary>
    public Formatter Format => Header.Format;

    public string? Sheet { get; }

    public Findings Findings { get; }

    public IReadOnlyList<string> Ignored { get; }

    public IReadOnlyList<Row> Rows { get; private set; } = [];

    /// <summary>False for a form, where the options for reading files are no remedy.</summary>
    public bool IsFile { get; init; } = true;

    /// <summary>The unit and the rate that a title or a footnote names.</summary>
    public decimal? NotedUnit { get; set; }

    public decimal? NotedDays { get; set; }

    public void Take(IReadOnlyList<Row> rows, DateOrder? givenOrder, DateOrder usualOrder)
    {
        (Rows, orders) = (rows, (givenOrder, usualOrder));
        dateStyles = DateStyle.Settle(Header.Columns.Values.Where(column => column.Field.Type == FieldType.Date), rows, givenOrder, usualOrder, Findings);
    }

    public DateOrder OrderOf(Field field) => dateStyles[field].Order;

    /// <summary>For a column of text that has dates among its words.</summary>
    public DateOrder OrderOfDatesWithin(Field field, Func<string, IEnumerable<string>> datesIn)
    {
        if (ColumnOf(field) is not Column column)
        {
            return orders.Usual;
        }

        Row[] dates = [.. Rows.Select(row => column.In(row).Text).Distinct().SelectMany(datesIn).Select(date => new Row(0, [new Cell(date)]))];
        DateOrder usual = dateStyles.Values.Select(style => style.Order).Where(order => order != orders.Usual).FirstOrDefault(orders.Usual);
        return DateStyle.Settle([column with { Index = 0, Constant = null }], dates, orders.Given, usual, Findings)[field].Order;
    }

    public bool Has(Field field) => Header.Columns.ContainsKey(field);

    /// <summary>Whether the row says anything about the field, if only that it is blank.</summary>
    public bool Mentions(Row row, Field field) => ColumnOf(field)?.In(row).Kind is not (null or CellKind.Absent);

    public Column? ColumnOf(Field field) => Header.Columns.GetValueOrDefault(field);

    /// <summary>Those of the fields that have a column in the file.</summary>
    public Column[] ColumnsOf(IEnumerable<Field> fields) => [.. fields.Select(ColumnOf).OfType<Column>().Where(column => column.Constant is null)];

    public bool LooksExported(Row row) => exported.Length > 0 && Array.TrueForAll(exported, column => column.In(row).IsOwn);

    public void Refuse(Row row, Field field, Message message) => Findings.Refuse(row.Number, ColumnOf(field), message);

    /// <summary>A remedy that only a file has.</summary>
    public Message Or(ImportRemedy remedy) => IsFile ? (Message)$" {remedy}" : $"";

    /// <summary>The headers of the columns in which some weight was read in the usual unit, because nothing names another.</summary>
    public List<string> HeadersWithNoUnit()
    {
        Column? units = ColumnOf(Schema.Unit);
        bool NamesNone(Row row, Column column) => !column.In(row).IsBlank
            && Measures.PoundsIn(Keywords.Word(units?.In(row).Text ?? "")) is null
            && NumberText.Of(column.In(row).Text) is { Unit: null };

        return
        [
            .. ColumnsOf(Header.Schema.Fields.Where(field => field.Type == FieldType.Weight))
                .Where(column => (column.Heading.Unit ?? NotedUnit) is null && Rows.Any(row => NamesNone(row, column)))
                .Select(column => column.Name),
        ];
    }

    /// <summary>The cell as it is, line breaks included.</summary>
    public string Raw(Row row, Field field)
    {
        string text = ColumnOf(field)?.In(row).Text ?? "";
        bool isDitto = IsFile && Keywords.IsDitto(text) && !LooksExported(row);
        Message? problem = text switch
        {
            XlsxScan.Uncalculated => $"its formula has no stored value. Open the workbook in a spreadsheet program and save it again.",
            _ when Keywords.IsSpreadsheetError(text) => $"it holds the spreadsheet error {text}. Correct the formula, or type the value.",
            _ when isDitto && field.IsAmount => $"{CellText.Quoted(text)} seems to mean \"as above\". Type the value.",
            _ when isDitto => $"{CellText.Quoted(text)} seems to mean \"as above\". {new ImportRemedy.FillDittos()}",
            _ => null,
        };
        if (problem is not null && field.AddedAfterRelease)
        {
            Findings.Warn($"a value under {field.Name} was read as blank", row.Number, ColumnOf(field), $"{problem} It was read as blank.");
        }
        else if (problem is not null)
        {
            Refuse(row, field, problem);
        }

        return problem is null ? text : "";
    }

    public string Text(Row row, Field field) => Raw(row, field).Replace('\n', ' ');

    /// <summary>Text that is only printed, such as an address, on one line. "n/a" and its like are blank.</summary>
    public string Detail(Row row, Field field) => Raw(row, field) is string text && !Keywords.IsNothing(text) ? text.Replace("\n", ", ") : "";

    /// <summary>An id is text, but one that a spreadsheet has turned into 1.23E+11 has lost its digits.</summary>
    public string Id(Row row, Field field)
    {
        string id = Text(row, field);
        if (Mangled().IsMatch(id))
        {
            Refuse(row, field, $"\"{id}\" is an id that a spreadsheet has turned into a number. Format the column as text and type it again.");
        }

        return id is "-" or "n/a" or "N/A" ? "" : id.EndsWith(".0", StringComparison.Ordinal) && WholeNumber().IsMatch(id) ? WithoutPoint(row, field, id) : id;
    }

    public T? Choice<T>(Row row, Field field, Func<string, T?> read, string choices) where T : struct
    {
        string text = Text(row, field);
        T? value = Keywords.IsNothing(text) ? null : read(text);
        if (value is null && !Keywords.IsNothing(text))
        {
            var remedy = new ImportRemedy.LeaveOutColumn(field.Name, ImportRemedy.ColumnDoubt.NotUnderstood);
            Refuse(row, field, $"{CellText.Quoted(text)} is not understood. Use {choices}.{Or(remedy)}");
        }

        return value;
    }

    /// <summary>A month alone is its last day if <paramref name="monthWillDo"/>, as on a best-before label.</summary>
    public DateOnly? Date(Row row, Field field, bool monthWillDo = false)
    {
        string text = Text(row, field);
        if (Keywords.IsNothingOrNone(text))
        {
            return null;
        }

        DateStyle style = dateStyles[field];
        DateText? written = style.Parse(text);
        if (written is null && monthWillDo && DateText.OfShortMonth(text) is DateText month)
        {
            written = month;
            Findings.Warn("a date was read as a month and a year", row.Number, ColumnOf(field),
                $"{CellText.Quoted(text)} was read as {month.MonthFirst:MMMM yyyy}. If it is a day, write it with its year, as 2026-12-21.");
        }

        if (written?.In(style.Order) is DateOnly date && (monthWillDo || !written.MonthOnly))
        {
            return written.MonthOnly ? date.AddMonths(1).AddDays(-1) : date;
        }

        Refuse(row, field, written is { MonthOnly: false } && (written.MonthFirst ?? written.DayFirst) is not null
            ? (Message)$"{CellText.Quoted(text)} does not fit the column's other dates, which are in the order {style.Order.Name()}. Write them all as 2026-12-21."
            : $"{CellText.Quoted(text)} is not a date. Write it with its day, month and year, as 2026-12-21{(monthWillDo ? ", or a month as 2027-03" : "")}.");
        return null;
    }

    public Amount? Amount(Row row, Field field)
    {
        if (ColumnOf(field) is not Column column || Raw(row, field) is not { Length: > 0 } text || Keywords.IsNothing(text))
        {
            return null;
        }

        (Amount? amount, Message? problem) = Read(row, column);
        if (problem is not null)
        {
            bool words = text.Length > 3 && char.IsLetter(text[0]) && NumberText.Of(text) is null;
            Refuse(row, field, $"{CellText.Quoted(text)} {problem}{(words ? Or(new ImportRemedy.ReplaceColumn(field.Name)) : null)}");
        }

        return amount;
    }

    /// <summary>The figure, if it is one, without adding a fault.</summary>
    public double? Peek(Row row, Column column) => (double?)Read(row, column).Amount?.Value;

    /// <summary>A figure of this column, for a message.</summary>
    public Message Figure(Column column, double figure) =>
        column.Field.Type == FieldType.Weight ? Format.Bare(Pounds.Of(figure)) : $"{figure:#,0.##}";

    private (Amount? Amount, Message? Problem) Read(Row row, Column column)
    {
        Cell cell = column.In(row);
        bool isWeight = column.Field.Type == FieldType.Weight;
        char mark = cell.Kind == CellKind.Number ? '.' : decimalMarks[column.Field];
        if (NumberText.Of(cell.Text) is not NumberText number || (isWeight ? number.Counts.Length > 0 : number.Unit is not null))
        {
            return (null, isWeight ? NotAWeight() : $"is not a count. Write a number, such as 120.");
        }

        decimal? value = number.Value(mark);
        (decimal unit, Message? problem) = isWeight ? UnitOf(row, column, number) : (1, null);
        problem = value switch
        {
            _ when cell.Kind == CellKind.Merged =>
                $"is merged over several rows, so it could be each row's or their total. Give each row its own figure.",
            null when number.DecimalMark is null => $"is not a well-formed number. Write it like 1234.5.",
            null => $"does not fit the column, which has a decimal {(mark == '.' ? "point" : "comma")}. Write all of its numbers in one way.",
            _ when number.Negative && value != 0 => $"is negative. Use zero or more.",
            _ when value > Largest || value * unit * column.Heading.Scale > Largest =>
                $"is too large. Use at most {Figure(column, (double)Largest)}.",
            _ => problem,
        };
        decimal scaled = problem is null ? (value.GetValueOrDefault() * unit * column.Heading.Scale) + (number.Ounces / 16) : 0;
        decimal? days = number.Days ?? column.Heading.Days;

        // Converted weights end in hundredths, but a rate is rounded only once it has been multiplied up.
        return problem is not null
            ? (null, problem)
            : (new Amount(unit == 1 || days is not null ? scaled : Math.Round(scaled, 2, MidpointRounding.AwayFromZero), days), null);
    }

    private (decimal Unit, Message? Problem) UnitOf(Row row, Column column, NumberText number)
    {
        Column? units = ColumnOf(Schema.Unit);
        string named = Keywords.Word(units?.In(row).Text ?? "");
        decimal? beside = Measures.PoundsIn(named);
        bool saysNoUnit = !column.Chosen && Heading.Quantities.Contains(column.Heading.Bare);
        bool unitIsOurs = column.Field != DonationFields.CasePounds && !unitMayBeOfSomethingElse && !Keywords.IsNothing(named);
        decimal usual = column.Constant is not null && column.Field.IsNamedPounds ? 1 : Format.PoundsPerUnit;
        decimal? stated = number.Unit ?? column.Heading.Unit ?? beside ?? NotedUnit;
        Message? problem = (stated, number.Unit is null && unitIsOurs) switch
        {
            (_, true) when beside is null => $"is in {CellText.Quoted(named)}, which is not a weight. Give it in pounds, kg or tons." +
                $"{Or(new ImportRemedy.LeaveOutColumn(Schema.Unit.Name, ImportRemedy.ColumnDoubt.NotUnits))}",
            (decimal unit, true) when unit != beside => $"is in {named}, but its header names another unit. Correct one of them.",
            (null, _) when saysNoUnit =>
                $"has no unit, and its header names none. {new ImportRemedy.ConfirmWeightColumn(column.Field.Name, column.Name, Format.Symbol)}",
            _ => null,
        };
        return (problem is null ? stated ?? usual : 1, problem);
    }

    private Message NotAWeight()
    {
        string examples = Header.Schema.Kind == ImportKind.Agencies ? " or a period, such as 55 kg or 280/week" : ", such as 55 kg";
        return $"is not a weight. Write a number of {Format.Units}, such as 120, or add a unit{examples}.";
    }

    /// <summary>Some programs write every whole number as 12.0. Where only some ids end so, they are meant.</summary>
    private string WithoutPoint(Row row, Field field, string id)
    {
        if (!idsWithPoints.TryGetValue(field, out bool all))
        {
            all = idsWithPoints[field] =
                !LooksExported(row) && Rows.Select(other => Header.Columns[field].In(other).Text).All(text => text.Length == 0 || WholeNumber().IsMatch(text));
            if (all)
            {
                Findings.Warn($"\"{id}\" was read as {id[..^2]}, and the other ids in the same way.", ColumnOf(field));
            }
        }

        return all ? id[..^2] : id;
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[Ee]\+[0-9]+$")]
    private static partial Regex Mangled();

    [GeneratedRegex(@"^[0-9]+\.0$")]
    private static partial Regex WholeNumber();
}
