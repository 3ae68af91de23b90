using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>A ticket on paper: what to pick, in walking order, and lines to sign.</summary>
internal sealed class TicketPage(Ticket ticket, Run run, Formatter format)
{
    public string Title => ticket.Share.Label();

    public string Subtitle => Joined(
        ticket.Day is DateOnly day ? format.FullDay(day) : $"Any day of {run.Period.InWords}",
        ticket.Contact.Time,
        format.Weight(ticket.Pounds));

    /// <summary>All that stands under the title.</summary>
    public void AddTo(Report report)
    {
        foreach (string remark in new[] { Joined(ticket.Contact.Name, ticket.Contact.Phone), ticket.Contact.Notes }.Where(text => text != ""))
        {
            report.Paragraph(remark);
        }

        if (ticket.Collected > Pounds.Zero)
        {
            report.Paragraph($"Receipts show {format.Weight(ticket.Collected)} of this as already collected.", Style.Urgent);
        }

        bool showsChange = run.ReplacesId is not null && ticket.Lines.Any(line => line.Before > Pounds.Zero);
        report.Table(
            DayPages.ByStorage(ticket.Lines),
            new Column<PickLine>("Product", line => line.Lot.Label(), "Total"),
            new Column<PickLine>("Location", line => new Cell(line.Location, Style.Strong)),
            new Column<PickLine>("Lot", line => line.Lot.Code),
            new Column<PickLine>("Use by", line => new Cell(line.Lot.UseBy(run.Period), line.Lot.ExpiresIn(run.Period) ? Style.Urgent : null)),
            new Column<PickLine>(">Cases", line => new Cell(format.Number(line.Lot.Cases(line.Pounds)), Style.Strong)),
            new Column<PickLine>($">{format.UnitsTitle}", Weight, format.Figure(ticket.Pounds)),
            new Column<PickLine>(">Change", line => new Cell(showsChange ? Change(line) : "", Style.Strong)),
            new Column<PickLine>(">Picked", line => line.Pounds > Pounds.Zero ? Cell.TickBox : ""));
        if (run.Status == RunStatus.Released)
        {
            report.LinesToSign("Picked by", "Collected by", "Signature", "Date and time");
        }
    }

    private static string Joined(params string[] parts) => string.Join(" · ", parts.Where(part => part.Length > 0));

    /// <summary>The figure that the picker goes by is bold: cases, or the weight of loose food.</summary>
    private Cell Weight(PickLine line) => new(format.Figure(line.Pounds), line.Lot.CasePounds is null ? Style.Strong : null);

    private string Change(PickLine line) => line.Change == Pounds.Zero ? ""
        : line.Lot.Cases(line.Change) is double cases ? $"{cases:+#,0.##;-#,0.##} {(Math.Abs(cases) == 1 ? "case" : "cases")}"
        : $"{Phrases.Signed(line.Change, format)} {format.Symbol}";
}
