using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>What to pick and what to put back, for a warehouse that has picked the revision before.</summary>
internal sealed class ChangesPage(IEnumerable<Ticket> tickets, Formatter format)
{
    private readonly Change[] changes =
    [
        .. tickets.SelectMany(ticket => ticket.Lines.Where(line => line.Change != Pounds.Zero).Select(line => new Change(ticket, line)))
            .OrderBy(change => change.Line, PickLine.WalkingOrder),
    ];

    public bool IsEmpty => changes.Length == 0;

    public void AddTo(Report report, int earlier)
    {
        if (IsEmpty)
        {
            report.Paragraph($"Nothing is new to pick since revision {earlier}.", Style.Lead);
            return;
        }

        report.Paragraph(
            $"If revision {earlier} is already picked, use only this first list: {Moves(changes, format.Weight)}. "
            + "If it is not, use the tickets that follow.",
            Style.Lead);
        report.Heading($"New to pick since revision {earlier}");
        report.Table(
            [.. changes.GroupBy(change => change.Line.Lot.LotId).Select(lot => ((string?)Label([.. lot]), lot.AsEnumerable()))],
            new Column<Change>("Agency", change => change.Ticket.Share.Label()),
            new Column<Change>("Visit", change => change.Ticket.Day is DateOnly day ? format.WeekdayOfMonth(day) : ""),
            new Column<Change>(">Pick", change => new Cell(Amount(change.Line, change.Line.Change), Style.Strong)),
            new Column<Change>(">Put back", change => new Cell(Amount(change.Line, -change.Line.Change), Style.Urgent)),
            new Column<Change>(">Done", _ => Cell.TickBox));
    }

    private static string Moves(Change[] changes, Func<Pounds, string> amount)
    {
        Pounds more = changes.Total(change => Pounds.Max(change.Line.Change, Pounds.Zero));
        Pounds less = changes.Total(change => Pounds.Max(-change.Line.Change, Pounds.Zero));
        return less == Pounds.Zero ? $"pick {amount(more)} more"
            : more == Pounds.Zero ? $"put back {amount(less)}"
            : $"pick {amount(more)} more and put back {amount(less)}";
    }

    private string Amount(PickLine line, Pounds pounds) => pounds > Pounds.Zero ? line.Lot.Amount(pounds, format) : "";

    private string Label(Change[] ofOneLot)
    {
        PickLine line = ofOneLot[0].Line;
        string where = $"{line.Lot.Storage.Name()} {line.Location}".TrimEnd();
        return $"{line.Lot.Label()} · lot {line.Lot.Code} · {where} · {Moves(ofOneLot, pounds => line.Lot.Amount(pounds, format))}";
    }

    private sealed record Change(Ticket Ticket, PickLine Line);
}
