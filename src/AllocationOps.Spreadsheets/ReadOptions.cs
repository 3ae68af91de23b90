using System.Globalization;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What the user says about a file that the file does not say itself.</summary>
internal sealed record ReadOptions
{
    /// <summary>From field to header. An empty header means that no column holds the field.</summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>From field to the value that every row has.</summary>
    public IReadOnlyDictionary<string, string> Set { get; init; } = new Dictionary<string, string>();

    public string? Sheet { get; init; }

    /// <summary>A row must pass the filters of each column; several values for one column are alternatives.</summary>
    public IReadOnlyList<RowFilter> Where { get; init; } = [];

    public bool FillDown { get; init; }

    public RowNumbers SkipRows { get; init; } = RowNumbers.None;

    /// <summary>Rows that are data although they look like something else.</summary>
    public RowNumbers KeepRows { get; init; } = RowNumbers.None;

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? Decimal { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The unit of a weight for which the file names none.</summary>
    public WeightUnit UsualUnit { get; init; }

    /// <summary>Reads texts such as "pounds=Net Wt".</summary>
    public static Dictionary<string, string> Pairs(string option, IEnumerable<string> texts)
    {
        Dictionary<string, string> pairs = new(StringComparer.OrdinalIgnoreCase);
        foreach (string text in texts)
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } field, string value] || !pairs.TryAdd(field, value))
            {
                throw new InputException($"{option} \"{text}\" will not do. " +
                    $"Name each field once, as in {option} {(option == "--set" ? "per=month" : "pounds=\"Net Wt\"")}.");
            }
        }

        return pairs;
    }
}

internal sealed record RowFilter(string Header, string Value, bool Negated)
{
    public const string HowToWrite = "Write Header=Value to keep rows, or Header!=Value to leave them out.";

    public static RowFilter Parse(string text) => TryParse(text)
        ?? throw new InputException($"{new ImportRemedy.Option("where")} \"{text}\" will not do. {HowToWrite}");

    public static RowFilter? TryParse(string text) => text.Split('=', 2) is [{ Length: > 0 } header, string value]
        ? new RowFilter(header.TrimEnd('!').Trim(), CellText.Clean(value), header.EndsWith('!'))
        : null;

    /// <summary>In any case; and 0 names 000, because a workbook may hold either.</summary>
    public bool Names(string text) => text.Equals(Value, StringComparison.OrdinalIgnoreCase)
        || (long.TryParse(Value, CultureInfo.InvariantCulture, out long wanted)
            && long.TryParse(text, CultureInfo.InvariantCulture, out long number) && number == wanted);

    public override string ToString() => $"{Header}{(Negated ? "!=" : "=")}{Value}";
}

internal sealed class RowNumbers(params (int First, int Last)[] ranges)
{
    public static readonly RowNumbers None = new();

    /// <summary>Reads texts such as "7" and "12,40-45".</summary>
    public static RowNumbers Parse(params IEnumerable<string> texts) => new(
    [
        .. texts.SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)).Select(text =>
            text.Split('-') is { Length: <= 2 } ends && int.TryParse(ends[0], out int first) && int.TryParse(ends[^1], out int last) && first <= last
                ? (first, last)
                : throw new InputException($"\"{text}\" is not a row number. Write rows as 7 or 12,40-45.")),
    ]);

    /// <summary>Ascending numbers as <see cref="Parse"/> reads them.</summary>
    public static string Write(IEnumerable<int> rows) => string.Join(',', rows.Index()
        .GroupBy(row => row.Item - row.Index, row => row.Item)
        .Select(run => run.First() == run.Last() ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    public bool Contains(int row) => ranges.Length > 0 && Array.Exists(ranges, range => range.First <= row && row <= range.Last);
}
