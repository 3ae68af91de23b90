using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;

namespace AllocationOps.Operations.Reports;

/// <summary>The PDF for one agency: how much, why, what to collect, and its year so far.</summary>
internal static class AgencyReport
{
    public static Report Build(Statement statement)
    {
        (Run run, Allocation share) = (statement.Run, statement.Share);
        bool inForce = Standing.Of(run, statement.Notice) is null;
        string id = share.Name == share.AgencyId ? "" : $" · Agency {share.AgencyId}";
        Report report = statement.Papers.StartReport(share.Name, $"Your food for {run.Period.InWords}{id}", statement.Notice);
        if (inForce && statement.Change is string change)
        {
            report.Banner(statement.ToppedUp ? "Topped up: more food has come in" : "Revised", change);
        }

        Headline(report, statement, inForce);
        if (statement.GetsFood)
        {
            Products(report, statement, inForce);
        }

        if (statement.GetsFood && inForce)
        {
            report.LinesToSign("Collected by (name)", "Signature", "Date", "Handed over by");
        }

        if (statement.Contact is string contact)
        {
            report.Paragraph(contact, Style.Quiet);
        }

        if (inForce)
        {
            Year(report, statement);
        }

        return report;
    }

    private static void Headline(Report report, Statement statement, bool inForce)
    {
        (Run run, Allocation share) = (statement.Run, statement.Share);
        string need = $"You need {share.Demand} lb";
        if (!statement.GetsFood)
        {
            string network = statement.NetworkShare is string met && share.TakesPart ? $". Across the network, {met} of need is met." : "";
            report.Tiles(new Tile("No food this time", "There is nothing to collect", share.Demand > Pounds.Zero ? need + network : ""));
        }
        else
        {
            long meals = run.Meals(share.Pounds);
            report.Tiles(
                new Tile($"{share.Pounds} lb", !inForce ? "listed, but not to collect" : statement.HasCollectedAll ? "already collected" : "to collect", need),
                new Tile(Formatter.Percent(share.FillRate), "of your need is met", statement.NetworkShare is string met ? $"Across the network: {met}" : ""),
                new Tile($"{meals:N0}", meals == 1 ? "meal" : "meals", $"At {run.PoundsPerMeal:0.##} lb a meal"));
        }

        report.Paragraph(statement.Reason, Style.Lead);
    }

    private static void Products(Report report, Statement statement, bool inForce)
    {
        Period period = statement.Run.Period;
        string Change(Pounds pounds) => statement.ShowsChanges ? Phrases.Signed(pounds) : "";
        bool Expires(Item item) => item.Pounds > Pounds.Zero && item.Lot.ExpiresIn(period);

        report.Heading(!inForce ? "Food listed" : statement.HasCollectedAll ? "What you collected" : "What to collect");
        report.Table(
            [.. statement.Items.GroupBy(item => item.Lot.Storage).Select(group => ((string?)Shelf(group), group.AsEnumerable()))],
            new Column<Item>("Product", item => new Cell(item.Lot.Label(), item.Pounds == Pounds.Zero ? Style.Quiet : null), "Total"),
            new Column<Item>("Lot", item => new Cell(item.Lot.Code, Style.Quiet)),
            new Column<Item>("Use by", item => new Cell(item.Lot.UseBy(period), Expires(item) ? Style.Urgent : Style.Quiet)),
            new Column<Item>(">Cases", item => Phrases.Figure(item.Lot.Cases(item.Pounds)), Phrases.Figure(statement.Cases)),
            new Column<Item>(">Pounds", item => $"{item.Pounds}", $"{statement.Share.Pounds}"),
            new Column<Item>(">Change, lb", item => new Cell(Change(item.Change), Style.Strong), Change(statement.Items.Total(item => item.Change))),
            new Column<Item>(">Got it", item => inForce && item.Pounds > Pounds.Zero ? Cell.TickBox : ""));
        if (statement.AlreadyCollected is string collected)
        {
            report.Paragraph(collected, Style.Strong);
        }

        if (inForce && statement.Items.Any(Expires))
        {
            string when = period.Cadence == Cadence.Daily ? "the same day" : $"within the {period.Cadence.Unit()}";
            report.Paragraph($"Food with its date in bold expires {when}. Collect it and hand it out first.", Style.Small);
        }
    }

    private static string Shelf(IGrouping<Storage, Item> items) => $"{items.Key.Label()} · {items.Total(item => item.Pounds)} lb";

    private static void Year(Report report, Statement statement)
    {
        (Run run, string agencyId) = (statement.Run, statement.Share.AgencyId);
        if (statement.Papers.YearToDate.GetValueOrDefault(agencyId) is not { Allocated.Hundredths: > 0 } total)
        {
            return;
        }

        AgencyPeriod[] recent = [.. statement.Papers.Recent[agencyId]];
        bool chart = recent.Any(past => past.Pounds > Pounds.Zero);
        string collected = total.Collected is Pounds pounds ? $"Receipts show {pounds} lb collected." : "No receipts are recorded yet.";
        report.Heading("Year to date");
        report.Paragraph(
            $"Planned for you in {run.Period.CountedOn.Year}, this {run.Period.Cadence.Unit()} included: {total.Allocated} lb, "
            + $"about {Words.Count(run.Meals(total.Allocated), "meal")}. {collected}",
            keepWithNext: chart);
        if (chart)
        {
            report.Paragraph("Green bars are the pounds planned for you. The pale bars behind them are your need.", Style.Small, keepWithNext: true);
            report.Bars(
                [.. recent.Select(past => new Bar(Short(past.Period), past.Pounds.Value, past.Demand.Value, $"{past.Pounds}"))],
                "Pounds planned for you: " + string.Join("; ", recent.Select(past => $"{past.Period.InWords}, {past.Pounds} of {past.Demand} needed")));
        }
    }

    private static string Short(Period period) => period.Cadence == Cadence.Monthly ? $"{period.FirstDay:MMM yyyy}" : $"{period.FirstDay:MMM d}";
}
