using AllocationOps.Data.Records;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>The PDF for one agency: when and where, how much, why, what to collect, and its year so far.</summary>
internal static class AgencyReport
{
    public static Report Build(Statement statement)
    {
        (Localizer text, Allocation share) = (statement.Text, statement.Share);
        bool inForce = statement.Standing is null;
        string subtitle = text["pdf.subtitle", ("period", statement.Run.Period)];
        string id = share.Name == share.AgencyId ? "" : " · " + text["pdf.agency", ("id", share.AgencyId)];
        Report report = statement.Papers.StartReport(share.Name, subtitle + id, statement.Notice, text);
        WhenAndWhere(report, statement);
        if (inForce && statement.Change is string change)
        {
            report.Banner(statement.ToppedUp ? text["pdf.toppedUp"] : text["pdf.revised"], change);
        }

        report.Tiles(statement.GetsFood ? Figures(statement, inForce) : [NoFood(statement)]);
        report.Paragraph(statement.Reason, Style.Lead);
        if (inForce && statement.Comparison is string comparison)
        {
            report.Paragraph(comparison);
        }

        if (statement.GetsFood)
        {
            Products(report, statement, inForce);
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

    private static void WhenAndWhere(Report report, Statement statement)
    {
        foreach (string line in statement.WhenAndWhere.SelectMany(words => words.Split('\n')))
        {
            report.Paragraph(line, Style.Heading);
        }

        if (statement.OtherVisits is { Length: > 0 } others)
        {
            report.Paragraph(others, Style.Strong);
        }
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
        (Pounds weight, string state) = statement switch
        {
            _ when !inForce => (share.Pounds, text["pdf.notToCollect"]),
            { HasCollectedAll: true } => (share.Pounds, text["pdf.collected"]),
            { Coming: [] } => (share.Pounds, text["pdf.passed"]),
            _ when statement.ToCollect < share.Pounds => (statement.ToCollect, text["pdf.stillToCollect", ("weight", share.Pounds)]),
            _ => (share.Pounds, text["pdf.toCollect"]),
        };
        string network = statement.NetworkShare is string met ? text["pdf.network", ("share", met)] : "";
        string mealWeight = text["pdf.mealWeight", ("weight", Pounds.Of(run.PoundsPerMeal))];
        long meals = run.Meals(share.Pounds);
        return
        [
            new Tile(text.Format.Weight(weight), state, text["pdf.need", ("need", share.Demand)]),
            new Tile(text.Percent(share.FillRate), text["pdf.needMet"], network),
            new Tile(text.Format.Number(meals), text["pdf.meals", ("meals", meals)], mealWeight),
        ];
    }

    private static void Products(Report report, Statement statement, bool inForce)
    {
        Localizer text = statement.Text;
        string heading = !inForce ? text["pdf.foodListed"] : statement.HasCollectedAll ? text["pdf.whatYouCollected"] : text["pdf.whatToCollect"];
        foreach (VisitList visit in statement.Visits)
        {
            bool toSign = inForce && visit.IsWaiting;
            report.Heading(statement.ListsByVisit ? visit.Title(text) : heading);
            ProductTable(report, statement, visit, toSign);
            if (toSign && visit.Rows.Any(row => Expires(row, statement.Run.Period)))
            {
                report.Paragraph(text["pdf.expiring", ("per", statement.Run.Period.Cadence)], Style.Small);
            }

            if (toSign)
            {
                report.LinesToSign(text["pdf.collectedBy"], text["pdf.signature"], text["pdf.date"], text["pdf.handedOverBy"]);
            }
        }

        if (statement.AlreadyCollected is string collected)
        {
            report.Paragraph(collected, Style.Strong);
        }
    }

    private static void ProductTable(Report report, Statement statement, VisitList visit, bool toTick)
    {
        (Localizer text, Formatter format, Period period) = (statement.Text, statement.Text.Format, statement.Run.Period);
        string Change(Pounds pounds) => statement.ShowsChanges ? Phrases.Signed(pounds, format) : "";
        string? Shelf(IGrouping<Storage, ProductRow> rows) => $"{rows.Key.Label(text)} · {format.Weight(rows.Total(row => row.Pounds))}";
        Cell Product(ProductRow row) => new(row.Lot.Label(text), row.Pounds == Pounds.Zero ? Style.Quiet : null);
        Cell UseBy(ProductRow row) => new(row.UseBy(period, text), Expires(row, period) ? Style.Urgent : Style.Quiet);

        report.Table(
            [.. visit.Rows.GroupBy(row => row.Lot.Storage).Select(group => (Shelf(group), group.AsEnumerable()))],
            new Column<ProductRow>(text["pdf.product"], Product, text["pdf.total"]),
            new Column<ProductRow>(text["pdf.lot"], row => new Cell(row.Codes, Style.Quiet)),
            new Column<ProductRow>(text["pdf.useBy"], UseBy),
            new Column<ProductRow>(">" + text["pdf.cases"], row => format.Number(row.Cases), format.Number(visit.Cases)),
            new Column<ProductRow>(">" + text["pdf.weight"], row => format.Figure(row.Pounds), format.Figure(visit.Pounds)),
            new Column<ProductRow>(
                ">" + text["pdf.change"], row => new Cell(Change(row.Change), Style.Strong), Change(visit.Rows.Total(row => row.Change))),
            new Column<ProductRow>(">" + text["pdf.gotIt"], row => toTick && row.Pounds > Pounds.Zero ? Cell.TickBox : ""));
    }

    private static bool Expires(ProductRow row, Period period) => row.Pounds > Pounds.Zero && row.Lot.ExpiresIn(period);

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
