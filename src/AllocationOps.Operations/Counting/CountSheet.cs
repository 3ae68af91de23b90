using AllocationOps.Data;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Reports;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Writing;
using ClosedXML.Excel;
using Cell = AllocationOps.Documents.Pdf.Cell;
using Row = AllocationOps.Documents.Pdf.Row;

namespace AllocationOps.Operations.Counting;

/// <summary>The list to count from, on paper and as a workbook that imports as a count.</summary>
internal sealed class CountSheet(Installation bank, IReadOnlyList<CountItem> items)
{
    private Formatter Format => bank.Format;

    public static CountSheet Load(Installation bank) => new(bank, bank.Store.Read(db => new Building(bank, db).ByLot()));

    public Paper Pdf()
    {
        var report = new Report(bank.Settings.Reports.Paper, "Count sheet", bank.Settings.FoodBank.Name, bank.UtcNow)
        {
            Reference = Format.Day(bank.Today),
        };
        string total = $"{Words.Count(items.Count, "lot")} · {Format.Weight(items.Total(item => item.Expected))}";
        report.Title("Count sheet", $"{Format.FullDay(bank.Today)} · {total}");
        report.Paragraph("Count all of each lot that is in the building, including orders that are picked and waiting. " +
            $"Write cases or {Format.Units}. Write 0 if none is left, because an empty box changes nothing.");
        report.Table(
            ["Product", "Location", "Lot", ">Should be", ">Cases counted", $">{Format.UnitsTitle} counted"],
            items.GroupBy(item => item.Storage).SelectMany(storage => storage.Select(RowOf).Prepend(Row.Group(storage.Key.Label()))));
        report.LinesToSign("Counted by", "Day and time");
        return report.ToPaper($"count-sheet-{bank.Today:O}.pdf");
    }

    public Paper Workbook()
    {
        Field[] fields = CountFields.Schema.Fields;
        using var bytes = new MemoryStream();
        SheetWriter.Xlsx(
            bytes,
            workbook => MarkBoxes(workbook.Worksheet(1)),
            new Sheet("Count", [.. fields.Select(field => field.HeaderIn(Format.Unit))], items.Select(Cells)),
            Templates.Instructions(fields, Format));
        return new Paper($"count-sheet-{bank.Today:O}.xlsx", bytes.ToArray(), []);
    }

    private Row RowOf(CountItem item) => new(
    [
        item.Remarks(Format) is { Length: > 0 } remarks ? $"{item.Name} ({remarks})" : item.Name,
        new Cell(item.Location, Style.Strong),
        item.Lot ?? "",
        item.ExpectedInWords(Format),
        item.CasePounds is null ? "" : Cell.WriteInBox,
        Cell.WriteInBox,
    ]);

    private object?[] Cells(CountItem item) =>
    [
        item.Lot,
        item.Product,
        $"{item.Storage.Label()} {item.Location}".Trim(),
        $"{item.ExpectedInWords(Format)}, {item.Remarks(Format)}".TrimEnd(',', ' '),
        null,
        null,
        bank.Today,
    ];

    private void MarkBoxes(IXLWorksheet sheet)
    {
        foreach (Field field in CountFields.Schema.Summed.Where(_ => items.Count > 0))
        {
            int column = Array.IndexOf(CountFields.Schema.Fields, field) + 1;
            IXLStyle boxes = sheet.Range(2, column, items.Count + 1, column).Style;
            boxes.Fill.BackgroundColor = XLColor.LightYellow;
            boxes.Border.InsideBorder = boxes.Border.OutsideBorder = XLBorderStyleValues.Thin;
        }
    }
}
