using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets.Writing;

namespace AllocationOps.Operations.Reports;

/// <summary>What the warehouse picks, by lot and by agency. For a revision or a top-up, what has changed comes first.</summary>
internal sealed class PickList(RunPapers papers)
{
    private readonly Item[] byAgency = [.. papers.Stored.Allocations.SelectMany(share => Item.Of(share, papers.Stored, papers.Replaced))];

    private Formatter Format => papers.Bank.Format;

    private Period Period => papers.Run.Period;

    private Item[] ByLot => field ??= [.. byAgency.GroupBy(item => item.Lot).OrderBy(lot => lot.Key, Item.ShelfOrder).SelectMany(lot => lot)];

    private Item[] Changed => field ??= papers.Replaced is null ? [] : [.. ByLot.Where(item => item.Change != Pounds.Zero)];

    public Report Pdf()
    {
        Report report = papers.StartReport("Pick list", Phrases.Capitalised(Period.InWords));
        if (papers.Run.Collected is { Hundredths: > 0 } collected)
        {
            report.Paragraph($"Receipts show {Format.Weight(collected)} as already collected. The lists for the whole period still include it.", Style.Lead);
        }

        if (papers.Replaced is StoredRun replaced)
        {
            Changes(report, replaced.Run.Revision);
        }

        if (byAgency.Length == 0)
        {
            report.Paragraph("There is nothing to pick.", Style.Lead);
            return report;
        }

        string whole = papers.Replaced is null ? "" : ": the whole period";
        Column<Item>[] amounts =
        [
            new(">Cases", item => Phrases.Figure(item.Lot.Cases(item.Pounds))),
            new($">{Format.UnitsTitle}", item => Format.Figure(item.Pounds), Format.Figure(papers.Run.Allocated)),
            new(">Change", item => new Cell(papers.Replaced is null ? "" : Change(item), Style.Strong)),
            new(">Picked", item => item.Pounds > Pounds.Zero ? Cell.TickBox : ""),
        ];
        report.Heading($"By lot{whole}", startsPage: Changed.Length > 0);
        report.Table(Lots(ByLot, lot => lot.Key.Amount(lot.Total(item => item.Pounds), Format)), [new("Agency", item => item.Share.Label(), "Total"), .. amounts]);
        report.Heading($"By agency{whole}", startsPage: true);
        report.Table(
            [.. byAgency.GroupBy(item => item.Share).Select(items => ((string?)$"{items.Key.Label()} · {Format.Weight(items.Key.Pounds)}", items.AsEnumerable()))],
            [
                new("Product", item => item.Lot.Label(), "Total"),
                new("Lot", item => item.Lot.Code),
                new("Storage", item => item.Lot.Storage.Label()),
                new("Use by", item => new Cell(item.Lot.UseBy(Period), item.Lot.ExpiresIn(Period) ? Style.Urgent : null)),
                .. amounts,
            ]);
        return report;
    }

    public byte[] Workbook()
    {
        // A workbook has no page to stamp, so a run that is not in force says so on a first sheet of its own.
        List<Sheet> sheets = Standing.Of(papers.Run) is Standing standing ? [new Sheet(standing.Stamp, [standing.Headline], [[standing.Text]])] : [];
        if (papers.Replaced is not null)
        {
            sheets.Add(Sheet("New to pick", Changed, wholePeriod: false));
        }

        using var bytes = new MemoryStream();
        SheetWriter.Xlsx(bytes, [.. sheets, Sheet("By lot", ByLot, wholePeriod: true), Sheet("By agency", byAgency, wholePeriod: true)]);
        return bytes.ToArray();
    }

    private string Change(Item item) => item.Change == Pounds.Zero ? ""
        : item.Lot.Cases(item.Change) is double cases ? $"{cases:+#,0.##;-#,0.##} {(Math.Abs(cases) == 1 ? "case" : "cases")}"
        : $"{Phrases.Signed(item.Change, Format)} {Format.Symbol}";

    private static string Moves(IEnumerable<Item> items, Func<Pounds, string> amount)
    {
        Pounds more = items.Total(item => Pounds.Max(item.Change, Pounds.Zero));
        Pounds less = items.Total(item => Pounds.Max(-item.Change, Pounds.Zero));
        return less == Pounds.Zero ? $"pick {amount(more)} more"
            : more == Pounds.Zero ? $"put back {amount(less)}"
            : $"pick {amount(more)} more and put back {amount(less)}";
    }

    private void Changes(Report report, int earlier)
    {
        if (Changed.Length == 0)
        {
            report.Paragraph($"Nothing is new to pick since revision {earlier}.", Style.Lead);
            return;
        }

        report.Paragraph(
            $"If revision {earlier} is already picked, use only this first list: {Moves(Changed, Format.Weight)}. "
            + "If it is not, use the lists for the whole period that follow.",
            Style.Lead);
        report.Heading($"New to pick since revision {earlier}");
        report.Table(
            Lots(Changed, lot => Moves(lot, pounds => lot.Key.Amount(pounds, Format))),
            new Column<Item>("Agency", item => item.Share.Label()),
            new Column<Item>(">Pick", item => new Cell(item.Change > Pounds.Zero ? item.Lot.Amount(item.Change, Format) : "", Style.Strong)),
            new Column<Item>(">Put back", item => new Cell(item.Change < Pounds.Zero ? item.Lot.Amount(-item.Change, Format) : "", Style.Urgent)),
            new Column<Item>(">Done", _ => Cell.TickBox));
    }

    private List<(string?, IEnumerable<Item>)> Lots(IEnumerable<Item> items, Func<IGrouping<RunLot, Item>, string> amount) =>
    [
        .. items.GroupBy(item => item.Lot).Select(lot =>
        {
            string date = lot.Key.UseBy(Period) is { Length: > 0 } day ? $" · use by {day}" : "";
            return ((string?)$"{lot.Key.Label()} · lot {lot.Key.Code} · {lot.Key.Storage.Name()}{date} · {amount(lot)}", lot.AsEnumerable());
        }),
    ];

    private Sheet Sheet(string name, IEnumerable<Item> items, bool wholePeriod)
    {
        string[] amountHeaders = wholePeriod ? ["Cases", Format.UnitsTitle] : [];
        string[] changeHeaders = papers.Replaced is null ? [] : ["Cases to add", $"{Format.UnitsTitle} to add"];
        return new Sheet(
            name,
            ["Lot", "Product", "Storage", "Good until", "Agency id", "Agency", .. amountHeaders, .. changeHeaders],
            items.Select(item => (object?[])
            [
                item.Lot.Code, item.Lot.Label(), item.Lot.Storage.Name(), item.Lot.GoodUntil, item.Share.AgencyId, item.Share.Name,
                .. wholePeriod ? Amounts(item.Lot, item.Pounds) : [],
                .. papers.Replaced is null ? [] : Amounts(item.Lot, item.Change),
            ]));
    }

    private object?[] Amounts(RunLot lot, Pounds pounds) => [lot.Cases(pounds), Format.InUnits(pounds)];
}
