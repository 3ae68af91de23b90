using AllocationOps.Data.Records;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>The PDF for one agency: how much, why, what to collect, and its year so far.</summary>
internal static class AgencyReport
{
    public static Report Build(Statement statement)
    {
        (Localizer text, Allocation share) = (statement.Text, statement.Share);
        bool inForce = statement.Standing is null;
        string subtitle = text["pdf.subtitle", ("period", statement.Run.Period)];
        string id = share.Name == share.AgencyId ? "" : " · " + text["pdf.agency", ("id", share.AgencyId)];
        Report report = statement.Papers.StartReport(share.Name, subtitle + id, statement.Notice, text);
        if (inForce && statement.Change is string change)
        {
            report.Banner(statement.ToppedUp ? text["pdf.toppedUp"] : text["pdf.revised"], change);
        }

        report.Tiles(statement.GetsFood ? Figures(statement, inForce) : [NoFood(statement)]);
        report.Paragraph(statement.Reason, Style.Lead);
        if (statement.GetsFood)
        {
            Products(report, statement, inForce);
        }

        if (statement.GetsFood && inForce)
        {
            report.LinesToSign(text["pdf.collectedBy"], text["pdf.signature"], text["pdf.date"], text["pdf.handedOverBy"]);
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

    private static Tile NoFood(Statement statement)
    {
        (Localizer text, Allocation share) = (statement.Text, statement.Share);
        string need = text["pdf.need", ("need", share.Demand)];
        string remark = share.TakesPart && statement.Network is string network ? $"{need}. {network}" : need;
        return new Tile(text["pdf.noFood"], text["pdf.nothingToCollect"], share.Demand > Pounds.Zero ? remark : "");
    }

    private static Tile[] Figures(Statement statement, bool inForce)
    {
        (Localizer text, Run run, Allocation share) = (statement.Text, statement.Run, statement.Share);
        string state = !inForce ? text["pdf.notToCollect"] : statement.HasCollectedAll ? text["pdf.collected"] : text["pdf.toCollect"];
        string network = statement.NetworkShare is string met ? text["pdf.network", ("share", met)] : "";
        string mealWeight = text["pdf.mealWeight", ("weight", Pounds.Of(run.PoundsPerMeal))];
        long meals = run.Meals(share.Pounds);
        return
        [
            new Tile(text.Format.Weight(share.Pounds), state, text["pdf.need", ("need", share.Demand)]),
            new Tile(text.Percent(share.FillRate), text["pdf.needMet"], network),
            new Tile(text.Format.Number(meals), text["pdf.meals", ("meals", meals)], mealWeight),
        ];
    }

    private static void Products(Report report, Statement statement, bool inForce)
    {
        (Localizer text, Formatter format, Period period) = (statement.Text, statement.Text.Format, statement.Run.Period);
        string Change(Pounds pounds) => statement.ShowsChanges ? Phrases.Signed(pounds, format) : "";
        bool Expires(Item item) => item.Pounds > Pounds.Zero && item.Lot.ExpiresIn(period);
        string? Shelf(IGrouping<Storage, Item> items) => $"{items.Key.Label(text)} · {format.Weight(items.Total(item => item.Pounds))}";
        Cell Product(Item item) => new(item.Lot.Label(text), item.Pounds == Pounds.Zero ? Style.Quiet : null);
        Cell UseBy(Item item) => new(item.Lot.UseBy(period, text), Expires(item) ? Style.Urgent : Style.Quiet);

        report.Heading(!inForce ? text["pdf.foodListed"] : statement.HasCollectedAll ? text["pdf.whatYouCollected"] : text["pdf.whatToCollect"]);
        report.Table(
            [.. statement.Items.GroupBy(item => item.Lot.Storage).Select(group => (Shelf(group), group.AsEnumerable()))],
            new Column<Item>(text["pdf.product"], Product, text["pdf.total"]),
            new Column<Item>(text["pdf.lot"], item => new Cell(item.Lot.Code, Style.Quiet)),
            new Column<Item>(text["pdf.useBy"], UseBy),
            new Column<Item>(">" + text["pdf.cases"], item => format.Number(item.Lot.Cases(item.Pounds)), format.Number(statement.Cases)),
            new Column<Item>(">" + text["pdf.weight"], item => format.Figure(item.Pounds), format.Figure(statement.Share.Pounds)),
            new Column<Item>(
                ">" + text["pdf.change"], item => new Cell(Change(item.Change), Style.Strong), Change(statement.Items.Total(item => item.Change))),
            new Column<Item>(">" + text["pdf.gotIt"], item => inForce && item.Pounds > Pounds.Zero ? Cell.TickBox : ""));
        if (statement.AlreadyCollected is string collected)
        {
            report.Paragraph(collected, Style.Strong);
        }

        if (inForce && statement.Items.Any(Expires))
        {
            report.Paragraph(text["pdf.expiring", ("per", period.Cadence)], Style.Small);
        }
    }

    private static void Year(Report report, Statement statement)
    {
        (Localizer text, Run run, string agencyId) = (statement.Text, statement.Run, statement.Share.AgencyId);
        if (statement.Papers.YearToDate.GetValueOrDefault(agencyId) is not { Allocated.Hundredths: > 0 } total)
        {
            return;
        }

        AgencyPeriod[] recent = [.. statement.Papers.Recent[agencyId]];
        bool hasChart = recent.Any(past => past.Pounds > Pounds.Zero);
        string planned = text[
            "pdf.yearPlanned",
            ("year", $"{run.Period.CountedOn.Year}"),
            ("per", run.Period.Cadence),
            ("weight", total.Allocated),
            ("meals", run.Meals(total.Allocated))];
        string collected = total.Collected is Pounds pounds ? text["pdf.yearCollected", ("collected", pounds)] : text["pdf.noReceipts"];
        report.Heading(text["pdf.year"]);
        report.Paragraph(Localizer.Sentences(planned, collected), keepWithNext: hasChart);
        if (hasChart)
        {
            report.Paragraph(text["pdf.chartKey"], Style.Small, keepWithNext: true);
            RecentChart(report, text, recent);
        }
    }

    private static void RecentChart(Report report, Localizer text, AgencyPeriod[] recent)
    {
        Formatter format = text.Format;
        string Label(Period period) => period.Cadence == Cadence.Monthly ? format.Month(period.FirstDay) : format.ShortDay(period.FirstDay);
        string InWords(AgencyPeriod past) =>
            text["pdf.chartBar", ("period", past.Period), ("planned", format.Figure(past.Pounds)), ("need", format.Figure(past.Demand))];

        string description = text["pdf.chartDescription", ("bars", string.Join("; ", recent.Select(InWords)))];
        report.Bars([.. recent.Select(past => new Bar(Label(past.Period), past.Pounds.Value, past.Demand.Value, format.Figure(past.Pounds)))], description);
    }
}
