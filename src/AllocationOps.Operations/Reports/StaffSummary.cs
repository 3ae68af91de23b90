using AllocationOps.Data.Records;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Voices;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>The PDF for staff: how the run went, what to act on, and every allocation.</summary>
internal static class StaffSummary
{
    private const int MostHeldBackListed = 50;
    private const double ChartHeight = 190;

    public static Report Build(RunPapers papers, IReadOnlyList<Message> advice)
    {
        Run run = papers.Run;
        var attention = new Attention(papers);
        Report report = papers.StartReport("Allocation summary", Phrases.Capitalised(run.Period.InWords));
        Headline(report, papers);
        Section(report, "Needs attention", attention.Points());
        Section(report, "Where more capacity would help most", FrontEnds.Mail(papers.Bank).Say(advice));
        Facts(report, papers);
        TradeOff(report, run);
        LeftOver(report, papers, attention.Expiring);
        Reserved(report, papers);
        HeldBack(report, papers.Stored.Allocations, papers.Bank.Format);
        StaffChanges(report, papers);
        if (attention.WithoutAddress.Count > Attention.MostNamed)
        {
            report.Heading("Agencies with no email address");
            report.Paragraph(string.Join("; ", attention.WithoutAddress));
        }

        Allocations(report, papers);
        return report;
    }

    /// <summary>How a revision differs from the run that it replaces; null for a first run.</summary>
    public static string? Change(RunPapers papers)
    {
        if (papers.Replaced is not StoredRun replaced)
        {
            return null;
        }

        int changed = papers.Stored.Allocations.Count(share => !papers.Stored.Lines[share.AgencyId].Select(line => (line.LotId, line.Pounds))
            .SequenceEqual(replaced.Lines[share.AgencyId].Select(line => (line.LotId, line.Pounds))));
        return $"This {(papers.Run.Kind == RunKind.TopUp ? "tops up" : "replaces")} revision {replaced.Run.Revision}, "
            + $"which allocated {papers.Bank.Format.Weight(replaced.Run.Allocated)}. "
            + $"It changes the food of {Words.Count(changed, "agency", "agencies")}.";
    }

    private static void Headline(Report report, RunPapers papers)
    {
        (Run run, Formatter format) = (papers.Run, papers.Bank.Format);
        if (!run.HasFood)
        {
            report.Tiles(new Tile("No food to allocate", "No donation was on hand and still good", $"The agencies need {format.Weight(run.Demand)}"));
            return;
        }

        int served = papers.Stored.Allocations.Count(share => share.Pounds > Pounds.Zero);
        report.Tiles(
            new Tile(format.Weight(run.Allocated), "allocated", $"To {Words.Count(served, "agency", "agencies")}"),
            new Tile(format.Weight(run.LeftOver), "food left over", $"{Formatter.Percent(run.Supply > Pounds.Zero ? run.LeftOver.Value / run.Supply.Value : 0)} of the supply"),
            new Tile(Formatter.Percent(papers.NetworkFillRate), "share of need met", $"Of {format.Weight(run.Demand)}"),
            new Tile(Formatter.Percent(run.Equity), "fairness", "100% is equal shares"));
        if (Change(papers) is string change)
        {
            report.Paragraph(change, Style.Lead);
        }
    }

    private static void Section(Report report, string heading, IReadOnlyList<string> points)
    {
        if (points.Count > 0)
        {
            report.Heading(heading);
            report.Bullets(points);
        }
    }

    private static void Facts(Report report, RunPapers papers)
    {
        (Run run, Formatter format) = (papers.Run, papers.Bank.Format);
        string theta = run.Theta is double value ? $"θ = {value:0.####}" : "No single θ gives this plan";
        (string, string)[] metrics =
        [
            ("Supply", $"{format.Weight(run.Supply)}. "
                + $"The {format.Weight(run.Allocated)} allocated makes about {Words.Count(run.Meals(run.Allocated), "meal")}."),
            ("Efficiency", $"{Formatter.Percent(run.Efficiency)} of the supply goes to meet need."),
            ("Fairness (equity)", $"{Formatter.Percent(run.Equity)} between agencies, and {Formatter.Percent(run.PeopleEquity)} between the people they serve."),
            ("Even workload", $"{Formatter.Percent(run.Utiloquity)} (utiloquity). At 100%, every agency uses the same share of its capacity."),
            ("Model", $"{theta}; bounds {run.ThetaLower:0.####} and {run.ThetaUpper:0.####}; {run.Regime.Name()} regime"
                + (run.LimitsBind ? "; storage, eligibility or fixed amounts shape the result." : ".")),
        ];
        report.Heading("This run");
        report.Facts(
        [
            ("Policy", $"{run.Policy}, from {run.PolicySource}: {Reasons.ForPolicy(Policy.Parse(run.Policy))}."),
            .. run.HasFood ? metrics : [],
            ("Made", $"{format.Moment(papers.Bank.Local(run.CreatedAt))} by {run.CreatedBy}, with AllocationOps {run.ProgramVersion.Split('+')[0]}."),
        ]);
    }

    private static void TradeOff(Report report, Run run)
    {
        if (!run.HasFood || run.Efficiency is not double efficiency)
        {
            return;
        }

        IReadOnlyList<TradeOffPoint> points = run.TradeOff();
        report.Heading("Food sent out against fairness");
        report.Paragraph(
            (points.Count > 1 ? "Each point on the line is a policy that you could choose." : "Every policy gives the same result this time.")
            + " Whole cases can move a run a little off it.",
            Style.Quiet,
            keepWithNext: true);
        report.Figure(ChartHeight, TradeOffChart(points, run.Equity, efficiency));
    }

    private static Chart TradeOffChart(IReadOnlyList<TradeOffPoint> points, double equity, double efficiency)
    {
        static ChartPoint PointOf(TradeOffPoint point) => new(point.Equity, point.Efficiency ?? 0);

        IEnumerable<ChartPoint> landmarks = points
            .Where(point => point.Landmarks.Count > 0)
            .Select(point => PointOf(point) with { Label = string.Join(", ", point.Landmarks) });
        Look thisRun = Look.Marks(Ink.Alert, MarkShape.Dot, 4.5) with { LabelStyle = Style.Urgent };
        return new Chart(
            "The trade-off between food sent out and fairness. "
                + $"This run sends out {Formatter.Percent(efficiency)} with fairness {Formatter.Percent(equity)}.",
            Axis.Percent("Fairness"),
            Axis.Percent("Share of the supply sent out"),
            [
                new("", Look.Line(Ink.Accent, MarkShape.None), [.. points.Select(PointOf)]),
                new("", Look.Marks(Ink.Accent, MarkShape.Dot, 2.8), [.. landmarks]),
                new("", thisRun, [new ChartPoint(equity, efficiency, "This run")]),
            ]);
    }

    private static void LeftOver(Report report, RunPapers papers, IReadOnlyList<RunLot> expiring)
    {
        Formatter format = papers.Bank.Format;
        if (expiring.Count > 0)
        {
            report.Heading("Food that will expire unallocated");
            report.Table(
                [.. expiring.GroupBy(lot => Attention.WhyLeft(lot, format)).Select(lots => ((string?)lots.Key, lots.AsEnumerable()))],
                new Column<RunLot>("Product", lot => lot.Label(), "Total"),
                new Column<RunLot>("Lot", lot => lot.Code),
                new Column<RunLot>("Storage", lot => lot.Storage.Label()),
                new Column<RunLot>("Good until", lot => new Cell(lot.GoodUntilInWords(), Style.Urgent)),
                new Column<RunLot>($">{format.UnitsTitle}", lot => format.Figure(lot.LeftOver), format.Figure(expiring.Total(lot => lot.LeftOver))));
        }

        IEnumerable<RunLot> keeping = papers.Stored.Lots.Values.Where(lot => lot.LeftOver > Pounds.Zero).Except(expiring)
            .OrderByDescending(lot => lot.LeftOver).ThenBy(lot => lot.LotId);
        Section(report, "Food that carries over", [.. keeping.GroupBy(lot => Attention.WhyLeft(lot, format)).Select(lots =>
            $"{format.Weight(lots.Total(lot => lot.LeftOver))} in {Words.Count(lots.Count(), "lot")}: "
            + $"{Words.Series([.. lots.Select(lot => lot.Label()).Distinct()])}. {lots.Key}")]);
    }

    private static void Reserved(Report report, RunPapers papers)
    {
        Formatter format = papers.Bank.Format;
        if (ReserveWords.Why(papers.Run, format) is not string why)
        {
            return;
        }

        report.Heading("Food reserved for later");
        report.Paragraph(why);
        if (papers.Run.Reserved > Pounds.Zero)
        {
            report.Table(
                [(null, papers.Stored.ReservedLots)],
                new Column<RunLot>("Product", lot => lot.Label(), "Total"),
                new Column<RunLot>("Lot", lot => lot.Code),
                new Column<RunLot>("Storage", lot => lot.Storage.Label()),
                new Column<RunLot>("Good until", lot => format.Day(lot.GoodUntil)),
                new Column<RunLot>($">{format.UnitsTitle}", lot => format.Figure(lot.Reserved), format.Figure(papers.Run.Reserved)));
        }
    }

    private static void HeldBack(Report report, IReadOnlyList<Allocation> shares, Formatter format)
    {
        Allocation[] held = [.. shares.Where(share => Limit(share, format) is not null).OrderBy(share => share.FillRate)];
        if (held.Length == 0)
        {
            return;
        }

        report.Heading("Agencies held back by capacity");
        report.Paragraph(
            $"{Words.Count(held.Length, "agency has", "agencies have")} no room for more. "
            + (held.Length > MostHeldBackListed ? $"These {MostHeldBackListed} have the least of their need met; the rest are under All allocations." : ""),
            Style.Quiet,
            keepWithNext: true);
        report.Table(
            [(null, held.Take(MostHeldBackListed))],
            new Column<Allocation>("Agency", share => share.Label()),
            new Column<Allocation>("Limit", share => Limit(share, format) ?? ""),
            new Column<Allocation>($">Need, {format.Symbol}", share => format.Figure(share.Demand)),
            new Column<Allocation>($">Gets, {format.Symbol}", share => format.Figure(share.Pounds)),
            new Column<Allocation>(">Need met", share => Formatter.Percent(share.FillRate)));
    }

    private static string? Limit(Allocation share, Formatter format) => share.Reason switch
    {
        ShareReason.Capacity => $"Capacity {format.Weight(share.Capacity)}",
        ShareReason.Refrigerated => $"Refrigerator {format.Figure(share.Refrigerated)} {format.Symbol}",
        ShareReason.Frozen => $"Freezer {format.Figure(share.Frozen)} {format.Symbol}",
        ShareReason.RefrigeratedAndFrozen => $"Refrigerator {format.Figure(share.Refrigerated)} {format.Symbol}, "
            + $"freezer {format.Figure(share.Frozen)} {format.Symbol}",
        _ => null,
    };

    private static void StaffChanges(Report report, RunPapers papers) => Section(report, "Changes made by staff",
    [
        .. papers.Stored.Allocations.Join(papers.Stored.Adjustments, share => share.AgencyId, change => change.AgencyId, (share, change) =>
            $"{share.Label()} was {(change.Pinned is Pounds pinned ? $"pinned at {papers.Bank.Format.Weight(pinned)}" : "left out")} by {change.By} "
            + $"on {papers.Bank.Format.Day(DateOnly.FromDateTime(papers.Bank.Local(change.At)))}: {change.Reason}"),
    ]);

    private static void Allocations(Report report, RunPapers papers)
    {
        if (!papers.Run.HasFood)
        {
            return;
        }

        Formatter format = papers.Bank.Format;
        Dictionary<string, Pounds>? before = papers.Replaced?.Allocations.ToDictionary(share => share.AgencyId, share => share.Pounds);
        report.Heading("All allocations");
        report.Table(
            [(null, papers.Stored.Allocations)],
            new Column<Allocation>("Agency", share => share.Label(), "Total"),
            new Column<Allocation>($">Need, {format.Symbol}", share => format.Figure(share.Demand), format.Figure(papers.Run.Demand)),
            new Column<Allocation>($">Capacity, {format.Symbol}", share => share.CapacityStated ? format.Figure(share.Capacity) : ""),
            new Column<Allocation>(
                $">Gets, {format.Symbol}", share => new Cell(format.Figure(share.Pounds), Style.Strong), format.Figure(papers.Run.Allocated)),
            new Column<Allocation>(
                ">Change",
                share => before is null ? "" : Phrases.Signed(share.Pounds - before.GetValueOrDefault(share.AgencyId), format),
                Phrases.Signed(papers.Run.Allocated - (papers.Replaced?.Run.Allocated ?? Pounds.Zero), format)),
            new Column<Allocation>(">Need met", share => share.TakesPart ? Formatter.Percent(share.FillRate) : "–", Formatter.Percent(papers.NetworkFillRate)),
            new Column<Allocation>("Why", share => Reasons.ForStaff(share.Reason)));
    }
}
