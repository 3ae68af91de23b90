using AllocationOps.Model;
using AllocationOps.Spreadsheets.Writing;
using ClosedXML.Excel;

namespace AllocationOps.Operations.Tests.Exporting;

public sealed class SheetWriterTests
{
    [Fact]
    public void A_csv_guards_text_that_would_run_and_leaves_numbers_alone()
    {
        string csv = Csv(["=1+1 Pantry", Pounds.Of(-1200.5), new DateOnly(2026, 12, 21)], ["a;=b", 0.25, null], [" @sum", true, "'=x"]);

        Assert.Equal("a,b,c\r\n'=1+1 Pantry,-1200.5,2026-12-21\r\n\"a;=b\",0.25,\r\n' @sum,yes,''=x\r\n", csv);
    }

    [Fact]
    public void A_csv_with_accents_starts_with_a_byte_order_mark() => Assert.Equal('\uFEFF', Csv(["José", 1, 2])[0]);

    [Fact]
    public void A_workbook_holds_text_as_text_and_figures_as_figures()
    {
        using var file = new MemoryStream();
        SheetWriter.Xlsx(file, new Sheet("Rows", ["a", "b", "c", "d", "e"], [["=1+1", "007", "'Ohana", Pounds.Of(61.1), new DateOnly(2026, 12, 21)]]));

        using var workbook = new XLWorkbook(file);
        IXLRow row = workbook.Worksheet("Rows").Row(2);
        Assert.DoesNotContain(row.Cells(), cell => cell.HasFormula);
        Assert.Equal(["=1+1", "007", "'Ohana"], row.Cells(1, 3).Select(cell => cell.GetText()));
        Assert.Equal(61.1, row.Cell(4).GetDouble());
        Assert.Equal(new DateTime(2026, 12, 21), row.Cell(5).GetDateTime());
    }

    private static string Csv(params object?[][] rows)
    {
        using var text = new StringWriter();
        SheetWriter.Csv(text, new Sheet("Rows", ["a", "b", "c"], rows));
        return text.ToString();
    }
}
