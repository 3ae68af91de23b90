using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>The two tables of one day: who comes, and how much of each lot to bring to the dock.</summary>
internal sealed class DayPages(Report report, Formatter format)
{
    /// <summary>More lots than this are set in two columns of smaller type, to stay on one page.</summary>
    private const int MostLotsInOneColumn = 28;

    private static readonly Style Compact = Style.Body with { Size = 8 };

    public static string Summary(IReadOnlyCollection<Ticket> tickets, Formatter format) =>
        $"{Words.Count(tickets.Count, "agency", "agencies")} · {format.Weight(tickets.Total(ticket => ticket.Pounds))}";

    public void WhoComes(IReadOnlyList<Ticket> tickets)
    {
        Column<Ticket> Cold(Storage storage) => new(
            $">{storage.Label()}",
            ticket => ticket.In(storage) == Pounds.Zero ? "" : format.Figure(ticket.In(storage)),
            format.Figure(tickets.Total(ticket => ticket.In(storage))));

        report.Table(
            [(null, tickets)],
            new Column<Ticket>("Agency", ticket => new Cell(ticket.Share.Label(), Style.Strong), "Total"),
            new Column<Ticket>("Time", ticket => ticket.Contact.Time),
            new Column<Ticket>("Phone", ticket => ticket.Contact.Phone),
            new Column<Ticket>($">{format.UnitsTitle}", ticket => new Cell(format.Figure(ticket.Pounds), Style.Strong),
                format.Figure(tickets.Total(ticket => ticket.Pounds))),
            Cold(Storage.Refrigerated),
            Cold(Storage.Frozen),
            new Column<Ticket>(">Came", ticket => ticket.Collected > Pounds.Zero ? "Yes" : Cell.TickBox));
    }

    public void TotalByLot(IReadOnlyList<Ticket> tickets)
    {
        List<PickLine> lots = PickLine.SumByLot(tickets.SelectMany(ticket => ticket.Lines).Where(line => line.Pounds > Pounds.Zero));
        if (lots.Count > MostLotsInOneColumn)
        {
            InTwoColumns(lots);
            return;
        }

        report.Table(
            ByStorage(lots),
            new Column<PickLine>("Product", line => line.Lot.Label(), "Total"),
            new Column<PickLine>("Location", line => new Cell(line.Location, Style.Strong)),
            new Column<PickLine>("Lot", line => line.Lot.Code),
            new Column<PickLine>(">Cases", line => format.Number(line.Lot.Cases(line.Pounds))),
            new Column<PickLine>($">{format.UnitsTitle}", line => format.Figure(line.Pounds), format.Figure(lots.Total(line => line.Pounds))),
            new Column<PickLine>(">Pulled", _ => Cell.TickBox));
    }

    public static List<(string?, IEnumerable<PickLine>)> ByStorage(IEnumerable<PickLine> lines) =>
        [.. lines.GroupBy(line => line.Lot.Storage).Select(storage => ((string?)storage.Key.Label(), storage.AsEnumerable()))];

    private string Amount(PickLine line) => line.Lot.Cases(line.Pounds) is double cases
        ? $"{format.Number(cases)} {(cases == 1 ? "case" : "cases")}"
        : format.Weight(line.Pounds);

    private void InTwoColumns(List<PickLine> lots)
    {
        Cell[] Cells(PickLine line) =>
        [
            new(line.Location.Length > 0 ? $"{line.Location} · {line.Lot.Label()}" : line.Lot.Label(), Compact),
            new(line.Lot.Code, Compact),
            new(Amount(line), Compact with { Bold = true }),
        ];

        Cell[] Label(string storage) => [new(storage, Compact with { Bold = true, Color = Ink.Accent }), .. Blank(2)];
        static IEnumerable<Cell> Blank(int cells) => Enumerable.Repeat(new Cell("", Compact), cells);

        List<Cell[]> entries =
            [.. lots.GroupBy(line => line.Lot.Storage).SelectMany(storage => storage.Select(Cells).Prepend(Label(storage.Key.Label())))];
        int half = (entries.Count + 1) / 2;
        string[] headers = ["Product", "Lot", ">Amount"];
        report.Table(
            [.. headers, "", .. headers],
            entries.Take(half).Select((left, row) => new Row([.. left, .. Blank(1), .. entries.ElementAtOrDefault(half + row) ?? Blank(3)])));
    }
}
