using System.Buffers;
using System.Globalization;
using System.Text;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using ClosedXML.Excel;
using CsvHelper;

namespace AllocationOps.Spreadsheets.Writing;

/// <summary>Writes tables that open cleanly in Excel, and in which no text is ever a formula.</summary>
internal static class SheetWriter
{
    private const int RowsInAWorksheet = 1_048_576;
    private const int LettersInACell = 32_766;
    private const int WidestColumn = 70;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Csv(TextWriter output, Sheet sheet)
    {
        List<object?[]> rows = [[.. sheet.Headers], .. sheet.Rows];

        // Excel garbles accents without a byte-order mark, and scripts are happier without one, so it is written only when needed.
        if (rows.Any(row => row.Any(cell => cell is string text && !Ascii.IsValid(text))))
        {
            output.Write('\uFEFF');
        }

        using var csv = new CsvWriter(output, CultureInfo.InvariantCulture, leaveOpen: true);
        foreach (object?[] row in rows)
        {
            foreach (string text in row.Select(CsvText))
            {
                // Where Excel splits on semicolons, an unquoted one would start a cell of its own.
                csv.WriteField(text, shouldQuote: text.AsSpan().ContainsAny(NeedQuotes));
            }

            csv.NextRecord();
        }
    }

    public static void Xlsx(Stream output, params Sheet[] sheets) => Xlsx(output, _ => { }, sheets);

    /// <summary>The caller may style the workbook further before it is saved.</summary>
    public static void Xlsx(Stream output, Action<XLWorkbook> finish, params Sheet[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach (Sheet sheet in sheets)
        {
            Fill(workbook.AddWorksheet(sheet.Name), sheet);
        }

        finish(workbook);

        // ClosedXML seeks, which standard output and an HTTP response cannot.
        using var buffer = new MemoryStream();
        workbook.SaveAs(buffer);
        buffer.WriteTo(output);
    }

    private static string CsvText(object? cell) => cell switch
    {
        null => "",
        bool yes => yes ? "yes" : "no",
        Pounds pounds => (pounds.Hundredths / 100m).ToString("0.##", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        double or decimal or int or long => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        _ => FormulaGuard.Add(cell.ToString() ?? ""),
    };

    private static void Fill(IXLWorksheet page, Sheet sheet)
    {
        int[] widths = new int[sheet.Headers.Count];
        int number = 0;
        foreach (object?[] row in sheet.Rows.Prepend([.. sheet.Headers]))
        {
            if (++number > RowsInAWorksheet)
            {
                throw new InputException(
                    $"A worksheet holds at most {RowsInAWorksheet:N0} rows, and \"{sheet.Name}\" has more. {new ImportRemedy.ExportAsCsv()}");
            }

            for (int column = 0; column < row.Length; column++)
            {
                if (row[column] is not (null or "") and object value)
                {
                    Put(page.Cell(number, column + 1), value);
                    widths[column] = Math.Max(widths[column], value is double ? 10 : CsvText(value).Length);
                }
            }
        }

        for (int column = 0; column < widths.Length; column++)
        {
            page.Column(column + 1).Width = Math.Clamp(widths[column] + 3, 10, WidestColumn);
        }

        page.Row(1).Style.Font.Bold = true;
        page.SheetView.FreezeRows(1);
        page.PageSetup.SetRowsToRepeatAtTop(1, 1);
        page.PageSetup.FitToPages(1, 0);
    }

    private static void Put(IXLCell cell, object value)
    {
        (XLCellValue Content, string? Format) typed = value switch
        {
            bool yes => (yes ? "yes" : "no", null),
            Pounds pounds => (pounds.Value, pounds.Hundredths % 100 == 0 ? "#,##0" : "#,##0.00"),
            DateOnly date => (date.ToDateTime(TimeOnly.MinValue), "yyyy-mm-dd"),
            DateTime time => (time, "yyyy-mm-dd hh:mm"),
            int or long or decimal => (Convert.ToDouble(value, CultureInfo.InvariantCulture), null),
            double figure when double.IsFinite(figure) => (figure, null),
            _ => (Literal(value.ToString() ?? ""), "@"),
        };
        cell.Value = typed.Content;
        if (typed.Format is not null)
        {
            cell.Style.NumberFormat.Format = typed.Format;
        }
    }

    /// <summary>ClosedXML takes one leading apostrophe as Excel's mark for text, and drops it.</summary>
    private static string Literal(string text) => (text.StartsWith('\'') ? "'" : "") + text[..Math.Min(text.Length, LettersInACell)];
}
