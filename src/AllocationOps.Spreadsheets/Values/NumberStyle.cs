using AllocationOps.Model.Remedies;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>Settles whether a column writes 1,234.5 or 1.234,5, from all of its cells together.</summary>
internal sealed class NumberStyle
{
    private readonly Column column;
    private readonly int points;
    private readonly int commas;
    private readonly int doubtful;
    private readonly bool hasPlainHundreds;
    private readonly NumberText? example;

    private NumberStyle(Column column, IEnumerable<Row> rows)
    {
        this.column = column;
        foreach (Cell cell in rows.Select(column.In))
        {
            if (NumberText.Of(cell.Text) is not NumberText number)
            {
                continue;
            }

            hasPlainHundreds |= number.Digits.Length >= 3 && number.Digits.All(char.IsAsciiDigit);
            if (cell.Kind == CellKind.Text)
            {
                char? mark = number.DecimalMark;
                points += mark == '.' ? 1 : 0;
                commas += mark == ',' ? 1 : 0;
                if (number.DoubtfulMark is not null)
                {
                    doubtful++;
                    example ??= number;
                }
            }
        }
    }

    private char? Shown => commas > points ? ',' : points > 0 ? '.' : null;

    /// <summary>Each column's decimal mark. Where its own cells do not show it, the warning says which reading was taken.</summary>
    public static Dictionary<Field, char> Settle(IEnumerable<Column> columns, IReadOnlyList<Row> rows, char? separator, char? given, Findings findings)
    {
        if (given is char mark)
        {
            return columns.ToDictionary(column => column.Field, _ => mark);
        }

        List<NumberStyle> styles = [.. columns.Select(column => new NumberStyle(column, rows))];
        char? elsewhere = styles.Select(style => style.Shown).OfType<char>().Distinct().ToList() is [char only] ? only : null;
        return styles.ToDictionary(style => style.column.Field, style => style.Settle(elsewhere, separator, findings));
    }

    private char Settle(char? elsewhere, char? separator, Findings findings)
    {
        char mark = Shown ?? elsewhere ?? Likeliest(separator);

        // One slip such as "1,20" must not quietly turn a column of "1,200" and "3,450" into fractions.
        bool thinEvidence = example?.DoubtfulMark == mark && (doubtful >= points + commas || (mark == ',' && separator != ';'));
        if (example is NumberText number && (Shown is null || thinEvidence))
        {
            findings.Warn(
                $"\"{number.Digits}\" was read as {number.Value(mark):0.###}, and others like it in the same way. " +
                $"{new ImportRemedy.SetDecimalMark(mark == '.' ? "comma" : "point", $"{number.Value(Other(mark)):0.###}")}",
                column);
        }

        return mark;
    }

    private char Likeliest(char? separator)
    {
        char usual = separator == ';' ? ',' : '.';

        // People are not counted in thousandths, 1,200 beside 800 is not 1.2, and a workbook would have stored 1.2 as a number.
        bool thousands = column.Field.Type == FieldType.Count || hasPlainHundreds || separator is null;
        return example?.DoubtfulMark is char mark && thousands && (mark, separator) != ('.', ',') ? Other(mark) : usual;
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';
}
