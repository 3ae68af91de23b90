using System.IO.Compression;
using System.Text;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Files;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using AllocationOps.Testing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Importing;

public sealed class FormatTests
{
    public FormatTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", true, ",", "\r\n")]
    [InlineData("utf-8", false, "|", "\r")]
    [InlineData("utf-16", true, "\t", "\r\n")]
    [InlineData("utf-16", false, ";", "\n")]
    [InlineData("utf-16BE", true, ",", "\n")]
    [InlineData("windows-1252", false, ";", "\r\n")]
    public void Text_is_read_in_any_usual_encoding_separator_and_line_end(string name, bool mark, string separator, string end)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = $"name{separator}demand{end}\"Café \"\"Süd\"\", Inc\"{separator}5{end}12\" Subs{separator}6{end}";

        Assert.Equal("Café \"Süd\", Inc=5 12\" Subs=6", Reading.Of([.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]).Figures);
    }

    [Fact]
    public void A_sep_line_names_the_separator() => Assert.Equal("A,B=5", Reading.Of("sep=;|name;demand|A,B;5").Figures);

    [Fact]
    public void Another_scripts_code_page_is_refused_until_it_is_named()
    {
        byte[] file = Encoding.GetEncoding(1251).GetBytes("name,demand\nЄдність,5\n");

        Assert.Contains("--encoding", Reading.Refusal(file));
        Assert.Equal("Єдність=5", Reading.Of(file, new ReadOptions { Encoding = "windows-1251" }).Figures);
    }

    [Fact]
    public void A_workbook_gives_dates_merged_cells_and_ids_as_they_are_shown()
    {
        Reading read = Reading.Of(Workbook(("Read me", [["Kept by the warehouse"]]),
            ("Log", [["Lot", "Date", "Donor", "Weight"], [7, new DateTime(2026, 12, 1), "Farm", 1.125], ["012", null, null, 100]]), book =>
        {
            IXLWorksheet log = book.Worksheet("Log");
            log.Cell("A2").Style.NumberFormat.Format = "000";
            log.Cell("D3").Style.NumberFormat.Format = "0\" kg\"";
            log.Range("B2:B3").Merge();
            log.Range("C2:C3").Merge();
        }));

        Assert.Equal([("007", 1, "Farm", 1.13), ("012", 1, "Farm", 220.46)], read.Lots.Select(lot => (lot.Code, lot.Date.Day, lot.Donor, lot.Received.Value)));
        Assert.Equal(("Log", ""), (read.Table.Sheet, read.Warnings));
    }

    [Fact]
    public void An_old_xls_is_read_alike_and_its_errors_are_not_taken_for_blanks()
    {
        byte[] file = Reading.Fixture("old-format.xls");

        Reading read = Reading.Of(file, kind: ImportKind.Donations);

        Assert.Equal([("007", 1, "Café Nord", 61.13), ("012", 1, "Mill", 220.46)],
            read.Lots.Select(lot => (lot.Code, lot.Date.Day, lot.Donor, lot.Received.Value)));
        Assert.Contains("sheet \"Sites\", row 2, column \"Capacity\": it holds the spreadsheet error #REF!", Reading.Refusal(file, kind: ImportKind.Agencies));
    }

    [Fact]
    public void An_xls_cut_off_where_a_sheet_starts_is_refused()
    {
        byte[] file = Reading.Fixture("old-format.xls");
        int start = file.AsSpan().IndexOf<byte>([0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x10, 0x00]);

        Assert.Contains("damaged", Reading.Refusal(file[..(start + 10)]));
    }

    [Fact]
    public void A_formula_gives_its_stored_value_and_is_refused_without_one()
    {
        (string, object[][]) sheet = ("Sites", [["name", "demand", "capacity"], ["A", 100, null], ["B", 100, null]]);
        static void Formula(XLWorkbook book) => book.Worksheet(1).Cell("C2").FormulaA1 = "B2/2";

        Assert.Equal(50, Reading.Of(Workbook([sheet], Formula, calculate: true)).Agencies[0].Amounts[AgencyFields.Capacity]);
        Assert.Contains("row 2, column \"capacity\": its formula has no stored value", Reading.Refusal(Workbook([sheet], Formula)));
        Assert.Contains("row 3, column \"capacity\": it holds the spreadsheet error #DIV/0!",
            Reading.Refusal(Workbook([sheet], book => book.Worksheet(1).Cell("C3").Value = XLError.DivisionByZero)));
    }

    [Fact]
    public void A_weight_merged_over_two_rows_is_refused() => Assert.Contains(
        "is merged over several rows",
        Reading.Refusal(Workbook([("Sites", [["name", "demand"], ["A", 100], ["B", null]])], book => book.Worksheet(1).Range("B2:B3").Merge())));

    [Fact]
    public void Of_two_sheets_that_would_do_the_user_must_choose()
    {
        byte[] file = Workbook(("November", [["name", "demand"], ["A", 1]]), ("December", [["name", "demand"], ["A", 2]]), _ => { });

        Assert.Equal(["November", "December"], Assert.Throws<WhichSheetException>(() => Reading.Of(file)).Sheets);
        Assert.Equal("A=2", Reading.Of(file, new ReadOptions { Sheet = "december" }).Figures);
    }

    [Fact]
    public void Hidden_rows_are_read_and_named() => Assert.Contains(
        "hidden rows were read like the others: 3",
        Reading.Of(Workbook([("Sites", [["name", "demand"], ["A", 1], ["B", 2]])], book => book.Worksheet(1).Row(3).Hide())).Warnings);

    [Fact]
    public void A_template_is_read_once_it_is_filled_in()
    {
        using var file = new MemoryStream();
        Templates.Write(file, ImportKind.Agencies, Formatter.InPounds);
        using var book = new XLWorkbook(file);
        book.Worksheet(1).Cell("A2").InsertData(new[] { new object[] { "007", "North", "", 120 } });
        using var filled = new MemoryStream();
        book.SaveAs(filled);

        Reading read = Reading.Of(filled.ToArray());

        Assert.Equal(("007=120", ""), (read.Figures, read.Warnings));
    }

    [Theory]
    [InlineData("", "it is empty")]
    [InlineData("%PDF-1.7", "it is a PDF")]
    [InlineData("<html><table>", "a web page")]
    [InlineData("PK\u0003\u0004 and then nothing", "damaged")]
    public void What_is_not_a_table_is_named_for_what_it_is(string text, string message) => Assert.Contains(message, Reading.Refusal(text));

    [Fact]
    public void A_file_past_a_limit_is_refused_with_the_limit()
    {
        Assert.Contains("2,000,000 rows", Reading.Refusal("name,demand" + new string('\n', FileLimits.Rows + 1)));
        Assert.Contains("16,384 columns", Reading.Refusal("name,demand\n" + new string(',', FileLimits.Columns + 1)));
        Assert.Contains("row 2: a cell is longer than the limit of 10,000", Reading.Refusal($"name,demand|{new string('x', FileLimits.CellLength + 1)},1"));
        Assert.Contains("row 2: a cell is longer", Reading.Refusal($"name,demand|\"{new string('x', 100_000)}"));
    }

    [Fact]
    public void A_file_too_large_is_refused_without_being_read()
    {
        using var file = new FileStream(Path.GetTempFileName(), FileMode.Create, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
        file.SetLength(FileLimits.Bytes + 1);

        ImportException error = Assert.Throws<ImportException>(() => TableReader.Read("big.csv", file, null, new ReadOptions(), DateOrder.Mdy));

        Assert.Equal((true, 0), (error.Said().Contains("200 MB"), file.Position));
    }

    [Fact]
    public void A_workbook_that_declares_a_huge_unpacked_size_is_refused()
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            zip.CreateEntry("xl/workbook.xml");
        }

        byte[] bytes = file.ToArray();
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);

        Assert.Contains("unpacks to more than", Reading.Refusal(bytes));
    }

    private static byte[] Workbook((string, object[][]) first, (string, object[][]) second, Action<XLWorkbook> change) => Workbook([first, second], change);

    private static byte[] Workbook((string Name, object[][] Rows)[] sheets, Action<XLWorkbook> change, bool calculate = false)
    {
        using var book = new XLWorkbook();
        foreach ((string name, object[][] rows) in sheets)
        {
            book.AddWorksheet(name).Cell(1, 1).InsertData(rows);
        }

        change(book);
        using var file = new MemoryStream();
        book.SaveAs(file, validate: false, evaluateFormulae: calculate);
        return file.ToArray();
    }
}
