using System.Globalization;
using System.Text;
using AllocationOps.Spreadsheets.Writing;
using CsvHelper;
using CsvHelper.Configuration;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>Reads CSV and its relatives.</summary>
internal static class TextTable
{
    private const int SampleRows = 120;
    private const int EnoughHeaders = 3;
    private const int SampleBytes = 64_000;
    private const int SharedTexts = 50_000;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    public static Page Read(ArraySegment<byte> utf8, Func<Row, int> knownHeaders)
    {
        // Windows tools may end a file with Ctrl-Z or pad it with zeros.
        utf8 = utf8[..utf8.AsSpan().TrimEnd("\0\u001a"u8).Length];
        string start = Encoding.UTF8.GetString(utf8.AsSpan(0, Math.Min(utf8.Count, 200))).TrimStart().ToLowerInvariant();
        if (start is ['<', '?' or '!' or (>= 'a' and <= 'z'), ..] or ['{' or '[', '"' or '{' or '\r' or '\n', ..])
        {
            throw new UnreadableException($"it holds a web page, XML or JSON, not a table. Open it in a spreadsheet program and save it as CSV or xlsx.");
        }

        char? declared = start.TrimStart('"') is ['s', 'e', 'p', '=', (',' or ';' or '\t' or '|' or ':' or '^' or '~') and char named, ..] ? named : null;
        char separator = declared ?? Separators.MaxBy(candidate => Fit(utf8, candidate, knownHeaders));
        CheckSize(utf8, (byte)separator);
        return new Page([.. Rows(utf8, separator, strict: true).Skip(declared is null ? 0 : 1)]) { Separator = separator };
    }

    private static (int Headers, int EvenRows, int Width) Fit(ArraySegment<byte> utf8, char separator, Func<Row, int> knownHeaders)
    {
        List<Row> sample = [.. Rows(utf8[..Math.Min(utf8.Count, SampleBytes)], separator, strict: false).Take(SampleRows).Where(row => row.Cells.Length > 1)];
        (int rows, int width) = sample.CountBy(row => row.Cells.Length).Select(group => (group.Value, group.Key)).DefaultIfEmpty().Max();
        int headers = 0;
        for (int at = 0; at < sample.Count && headers < EnoughHeaders; at++)
        {
            headers = Math.Max(headers, knownHeaders(sample[at]));
        }

        return (headers, rows, width);
    }

    /// <summary>Counts before anything is built, so that a refusal costs no memory.</summary>
    private static void CheckSize(ReadOnlySpan<byte> utf8, byte separator)
    {
        int lines = Math.Max(utf8.Count((byte)'\n'), utf8.Count((byte)'\r'));
        FileLimits.Check(lines, 0, (long)utf8.Count(separator) + lines);
        foreach (Range line in utf8.SplitAny("\r\n"u8))
        {
            FileLimits.Check(0, utf8[line].Count(separator), 0);
        }
    }

    private static IEnumerable<Row> Rows(ArraySegment<byte> utf8, char separator, bool strict)
    {
        int number = 0;
        var format = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = strict ? (2 * FileLimits.CellLength) + 2 : 0,

            // A stray inch mark is harmless, but a quote left open swallows the rows or cells after it.
            BadDataFound = bad =>
            {
                if (strict && (bad.Field.AsSpan().ContainsAny('\r', '\n') || (bad.Field.TrimStart().StartsWith('"') && bad.Field.Count('"') == 1)))
                {
                    throw new UnreadableException($"a quotation mark is opened and not closed, or the file is cut short. Close it or remove it.", number);
                }
            },
        };
        using var parser = new CsvParser(new StreamReader(new MemoryStream(utf8.Array ?? [], utf8.Offset, utf8.Count), Encoding.UTF8, false), format);

        // A long log repeats its dates, donors and products, so each is cleaned and kept once.
        Dictionary<string, Cell> shared = [];
        while (Next(parser, ++number))
        {
            var cells = new Cell[parser.Count];
            for (int column = 0; column < cells.Length; column++)
            {
                string text = parser[column];
                if (!shared.TryGetValue(text, out cells[column]))
                {
                    cells[column] = strict && text.Length > FileLimits.CellLength
                        ? throw FileLimits.TooLong(number)
                        : new Cell(Unwrapped(CellText.Clean(text)));
                    if (shared.Count < SharedTexts)
                    {
                        shared[text] = cells[column];
                    }
                }
            }

            if (Array.Exists(cells, cell => !cell.IsBlank))
            {
                yield return new Row(number, cells);
            }
        }
    }

    private static bool Next(CsvParser parser, int number)
    {
        try
        {
            return parser.Read();
        }
        catch (MaxFieldSizeException)
        {
            throw FileLimits.TooLong(number);
        }
    }

    /// <summary>Takes off what other programs add to keep Excel from changing a text: ="007" and '=text.</summary>
    private static string Unwrapped(string text) =>
        text is ['=', '"', .. string inner, '"'] && !inner.Contains('"') ? inner.Trim() : FormulaGuard.Remove(text);
}
