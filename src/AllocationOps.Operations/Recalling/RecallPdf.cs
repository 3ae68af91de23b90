using AllocationOps.Data;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Stock;

namespace AllocationOps.Operations.Recalling;

/// <summary>A recall's record on paper: a list to phone from, and afterwards the proof for an inspector.</summary>
internal static class RecallPdf
{
    public static Paper Of(Installation bank, RecallRecord record)
    {
        Formatter format = bank.Format;
        var report = new Report(bank.Settings.Reports.Paper, $"Recall {record.Id}: {record.Products()}", bank.Settings.FoodBank.Name, record.At)
        {
            Reference = $"As of {format.Moment(bank.Local(bank.UtcNow))}",
        };
        report.Title($"Recall of {record.Products()}", $"Recall {record.Id}, started on {format.Moment(bank.Local(record.At))} by {record.StartedBy}");
        report.Tiles(
            new Tile(format.Weight(record.Agencies.Total(agency => agency.Pounds)), "left, or may have"),
            new Tile($"{record.Agencies.Count - record.Unanswered:N0} of {record.Agencies.Count:N0}", "agencies have answered"),
            new Tile(format.Weight(record.StillHeld), "is still with those"));
        report.Heading("What agencies are told");
        Array.ForEach(record.Reason.Split('\n', StringSplitOptions.RemoveEmptyEntries), paragraph => report.Paragraph(paragraph));

        report.Heading("Lots");
        report.Table(
            [(null, record.Lots)],
            new Column<StockReport.Row>("Lot", lot => new Cell(lot.Lot, Style.Strong)),
            new Column<StockReport.Row>("Product", lot => lot.Product),
            new Column<StockReport.Row>("Supplier's code", lot => lot.SupplierLot),
            new Column<StockReport.Row>("Donor", lot => lot.Donor),
            new Column<StockReport.Row>("Came in", lot => format.Day(lot.Date)),
            new Column<StockReport.Row>($">Received, {format.Symbol}", lot => format.Figure(lot.Received)),
            new Column<StockReport.Row>(">On hand", lot => format.Figure(lot.OnHand)),
            new Column<StockReport.Row>(">Expired", lot => lot.Expired > Pounds.Zero ? format.Figure(lot.Expired) : ""),
            new Column<StockReport.Row>(">Written off", lot => lot.WrittenOff > Pounds.Zero ? format.Figure(lot.WrittenOff) : ""));

        report.Paragraph("Food that came off a plan counts as on hand, even if an agency took it with no receipt. Count it.", Style.Quiet);

        report.Heading("Agencies");
        report.Paragraph(record.Progress(), keepWithNext: true);
        if (record.Agencies.Count > 0)
        {
            Agencies(report, bank, record.Agencies);
        }

        report.LinesToSign("Checked by (name)", "Signature", "Date");
        return report.ToPaper($"recall-{record.Id}.pdf");
    }

    private static void Agencies(Report report, Installation bank, IReadOnlyList<RecallAgency> agencies)
    {
        Formatter format = bank.Format;
        string When(DateTime? utc) => utc is DateTime at ? $" {bank.Local(at):MMM d, h:mm tt}" : "";
        string Answer(RecallAgency agency) => agency.StillHas is not Pounds pounds ? $"______ {format.Symbol}"
            : $"Has {format.Weight(pounds)}.{When(agency.AnsweredAt)}, {agency.HowAnswered()}. {agency.Note}";

        report.Table(
            [.. agencies.GroupBy(agency => agency.Step()).Select(group => ((string?)group.Key, group.AsEnumerable()))],
            new Column<RecallAgency>("Agency", agency => new Cell(agency.Active ? agency.Name : $"{agency.Name} (inactive)", Style.Strong)),
            new Column<RecallAgency>("Phone", agency => $"{agency.Phone} {agency.Contact}".Trim()),
            new Column<RecallAgency>("Food", agency => string.Join("; ", agency.Food.Select(food => food.InWords(format)))),
            new Column<RecallAgency>("Notice", agency =>
                new Cell(agency.Notice.Label() + When(agency.MailedAt), agency.MustPhone ? Style.Urgent : null)),
            new Column<RecallAgency>("Answer", agency => Answer(agency)));
    }
}
