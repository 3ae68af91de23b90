using AllocationOps.Spreadsheets;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Importing;

/// <summary>Made-up workbooks, each written as some spreadsheet program writes them.</summary>
public sealed class WorkbookHabitTests
{
    [Theory]
    [InlineData("1904", "")]
    [InlineData("strict", "")]
    [InlineData("no-column-width", "")]
    [InlineData("hidden-row", "file: hidden rows were read like the others: 3. To leave them out, use --skip-rows.")]
    public void Every_valid_spelling_gives_the_same_lots(string habit, string warning)
    {
        var reading = Reading.Of(Reading.Fixture($"field/donations-{habit}.xlsx"));

        Assert.Equal([100, 200, 400], reading.Lots.Select(lot => lot.Received.Value));
        Assert.All(reading.Lots, lot => Assert.Equal("2026-12-21 2027-03-01", $"{lot.Date:O} {lot.Expires:O}"));
        Assert.Equal(warning, reading.Warnings);
    }

    [Fact]
    public void Rows_with_a_struck_cell_or_word_are_read_and_named()
    {
        using var workbook = new XLWorkbook();
        IXLWorksheet sheet = workbook.AddWorksheet();
        sheet.Cell(1, 1).InsertData(Enumerable.Range(1, 5).Select(row =>
            row == 1 ? new object[] { "date", "product", "pounds" } : ["2026-12-21", $"Food {row}", 7 * row * row]));
        sheet.Cell(2, 3).Style.Font.Strikethrough = true;
        sheet.Cell(3, 4).Style.Font.Strikethrough = true;
        sheet.Cell(4, 2).CreateRichText().AddText("Rice").SetStrikethrough();
        sheet.Row(5).Style.Font.Bold = true;
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);

        var reading = Reading.Of(bytes.ToArray());

        Assert.Equal(4, reading.Lots.Count);
        Assert.Contains("struck-through rows were read like the others: 2 and 4.", reading.Warnings);
    }

    [Fact]
    public void Struck_rows_are_named_in_the_old_format_too()
    {
        byte[] bytes = Reading.Fixture("old-format.xls");
        Assert.DoesNotContain("struck", Reading.Of(bytes, kind: ImportKind.Donations).Warnings);

        // Sets the strike flag of each font record in the workbook's own part.
        int at = bytes.AsSpan().IndexOf<byte>([0x09, 0x08, 0x10, 0x00, 0x00, 0x06, 0x05, 0x00]);
        for (; BitConverter.ToUInt16(bytes, at) != 0x0A; at += 4 + BitConverter.ToUInt16(bytes, at + 2))
        {
            bytes[at + 6] |= (byte)(BitConverter.ToUInt16(bytes, at) == 0x31 ? 0x08 : 0);
        }

        Assert.Contains("struck-through rows were read like the others", Reading.Of(bytes, kind: ImportKind.Donations).Warnings);
    }
}
