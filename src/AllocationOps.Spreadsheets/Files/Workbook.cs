using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace AllocationOps.Spreadsheets.Files;

/// <summary>Reads xlsx and xls. Each cell becomes the text that means what Excel shows, at the precision that it stores.</summary>
internal static partial class Workbook
{
    /// <summary>Formatting alone can stretch a sheet far past its data, so empty cells have a looser limit.</summary>
    private const int EmptyCellsPerCell = 10;

    public static List<Page> ReadXlsx(byte[] bytes)
    {
        (byte[] readable, SheetScans scans) = XlsxScan.Of(bytes);
        return Read(readable, scans);
    }

    public static List<Page> ReadXls(byte[] bytes) => Read(bytes, XlsScan.Of(bytes));

    private static List<Page> Read(byte[] bytes, SheetScans scans) => Guarded(() =>
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        List<Page> pages = [];
        long area = 0;
        long kept = 0;
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            area += (long)reader.RowCount * reader.FieldCount;
            FileLimits.Check(reader.RowCount, reader.FieldCount, area / EmptyCellsPerCell);
            SheetScan scan = scans(reader.Name, pages.Count) ?? new SheetScan();
            List<Row> rows = [];
            var cells = new Cell[reader.FieldCount];
            for (int index = 0; reader.Read(); index++)
            {
                int width = 0;
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = scan.Faults.GetValueOrDefault((index, column)) is string fault ? new Cell(fault) : CellAt(reader, column, index + 1);
                    width = cells[column].IsBlank ? width : column + 1;
                }

                FileLimits.Check(index, 0, kept += width);
                if (width > 0)
                {
                    rows.Add(new Row(index + 1, cells[..width], Hidden: reader.RowHeight == 0, Struck: scan.StruckRows.Contains(index)));
                }
            }

            kept += CopyMergedCellsDown(rows, reader.MergeCells ?? [], kept);
            pages.Add(new Page(rows) { Sheet = reader.Name, Hidden = reader.VisibleState is "hidden" or "veryhidden" });
        }

        return pages;
    });

    /// <summary>A damaged file makes the zip, XML and workbook libraries throw nearly every kind of exception.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException)
        {
            throw new UnreadableException($"it is protected by a password. Save a copy without one.");
        }
        catch (Exception error) when (error is not UnreadableException)
        {
            throw new UnreadableException($"it is damaged, cut short or not a workbook. Open it in a spreadsheet program and save it again as xlsx or CSV.");
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column, int row) => reader.GetValue(column) switch
    {
        null => Cell.Blank,
        string text => text.Length > FileLimits.CellLength ? throw FileLimits.TooLong(row) : new Cell(CellText.Clean(text)),
        bool yes => new Cell(yes ? "yes" : "no"),

        // A cell that holds only a time of day comes with a date before the first that a workbook can hold.
        DateTime { Year: < 1900 } time => new Cell(time.AddSeconds(0.5).ToString("h:mm tt", CultureInfo.InvariantCulture)),
        DateTime date => new Cell(date.ToString(MonthOnly().IsMatch(reader.GetNumberFormatString(column) ?? "") && date.Day == 1
            ? "yyyy-MM"
            : "yyyy-MM-dd", CultureInfo.InvariantCulture)),
        double or int => Number(Convert.ToDouble(reader.GetValue(column), CultureInfo.InvariantCulture), reader.GetNumberFormatString(column) ?? ""),
        object other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A number's format can hold part of its meaning: the zeros of 007, a unit, a currency or a percent sign.</summary>
    private static Cell Number(double value, string format)
    {
        string digits = value.ToString(double.IsInteger(value) && Math.Abs(value) < 1e15 ? "0" : "G15", CultureInfo.InvariantCulture);
        if (format is "" or "General")
        {
            return new Cell(digits, CellKind.Number);
        }

        string positive = format.Split(';')[0];
        string words = string.Concat(Literals().Matches(positive).Select(match => match.Groups["text"].Value)).Trim();
        string text = positive switch
        {
            _ when positive.Contains('%') => $"{value * 100:G15}%",
            _ when positive.Replace("[$-", "").AsSpan().ContainsAny("$€£") => "$" + digits,
            _ when double.IsInteger(value) && value >= 0 && IdFormat().IsMatch(positive) => value.ToString(positive, CultureInfo.InvariantCulture),
            _ when words.Any(char.IsLetter) || Measures.PoundsIn(words) is not null => $"{digits} {words}",
            _ => digits,
        };
        return new Cell(CellText.Clean(text), CellKind.Number);
    }

    private static long CopyMergedCellsDown(List<Row> rows, CellRange[] merges, long kept)
    {
        long work = 0;
        Dictionary<int, int> places = merges.Length == 0 ? [] : rows.Index().ToDictionary(pair => pair.Item.Number - 1, pair => pair.Index);
        foreach (CellRange merge in merges.Where(merge => merge.FromColumn >= 0 && places.ContainsKey(merge.FromRow)))
        {
            int column = merge.FromColumn;
            Cell top = rows[places[merge.FromRow]][column];
            for (int at = places[merge.FromRow] + 1; !top.IsBlank && at < rows.Count && rows[at].Number - 1 <= merge.ToRow; at++)
            {
                Row row = rows[at];
                FileLimits.Check(0, 0, kept + (work += Math.Max(1, column + 1 - row.Cells.Length)));
                rows[at] = column < row.Cells.Length ? row : row with { Cells = [.. Enumerable.Range(0, column + 1).Select(index => row[index])] };
                rows[at].Cells[column] = top with { Kind = CellKind.Merged };
            }
        }

        return work;
    }

    [GeneratedRegex("\"(?<text>[^\"]*)\"|\\\\(?<text>.)")]
    private static partial Regex Literals();

    [GeneratedRegex("""^("[^"]*"|\\.)*00+((\\?-|"-")0+)*$""")]
    private static partial Regex IdFormat();

    [GeneratedRegex("^[^d]*y[^d]*$", RegexOptions.IgnoreCase)]
    private static partial Regex MonthOnly();
}
