using AllocationOps.Data;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Voices;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>A study as a director can hand it to a board: what was found first, then the pictures, then how it was done.</summary>
internal static class StudyReport
{
    private const string Title = "Fair shares and food used";
    private const double ChartHeight = 226;
    private const double ThreeToAPage = 200;

    public static Report Build(Installation bank, Study study)
    {
        var report = new Report(bank.Settings.Reports.Paper, Title, bank.Settings.FoodBank.Name, bank.UtcNow) { Reference = $"Study of {study.Source}" };
        Voice voice = FrontEnds.Mail(bank);
        string agencies = Words.Count(study.Agencies, "agency", "agencies");
        report.Title(Title, $"{agencies} and {bank.Format.RoundedWeight(study.Supply)} of food, from {study.Source}");
        foreach (string warning in voice.Say(study.Warnings))
        {
            report.Banner("Take note", warning);
        }

        ILookup<StudyTopic, string> findings = study.Findings.ToLookup(finding => finding.Topic, finding => voice.Say(finding.Text));
        Summary(report, study, [.. findings[StudyTopic.Choice], .. findings[StudyTopic.Robustness]]);
        Models(report, study, findings[StudyTopic.Models]);
        Price(report, study, findings[StudyTopic.Price]);
        Robustness(report, study);
        Method(report, study, bank.Format);
        OtherMeasures(report, study);
        return report;
    }

    private static void Summary(Report report, Study study, IEnumerable<string> findings)
    {
        StudyLevel low = study.Low;
        report.Paragraph(
            "Agencies differ in how much of their need they can handle, so shipping all of the food and meeting the same share of need everywhere pull "
            + $"against each other. This study measures that on {study.Options.Draws:N0} simulated periods with demand varying a little, "
            + "and as many with it varying a lot.");
        report.Tiles(
            new Tile(Formatter.Percent(low.NoWaste.Efficiency), "of the food used by no-waste", $"with equity {low.NoWaste.Equity:0.000}, at low variability"),
            new Tile(Formatter.Percent(low.ProRata.Efficiency), "by a pro-rata spreadsheet", $"with equity {low.ProRata.Equity:0.000}"),
            new Tile(Formatter.Percent(low.Ours[^1].Efficiency), "with equal shares for all", $"with equity {low.Ours[^1].Equity:0.000}"));
        report.Heading("What it shows");
        report.Bullets(findings);
        report.Heading("Each way of sharing, on average");
        report.Paragraph("Each pair of figures is at low variability, then at high.", Style.Quiet, keepWithNext: true);
        (string Name, Func<StudyLevel, Metrics> Of)[] ways =
        [
            ("No-waste", level => level.NoWaste),
            ("Efficient: small agencies first", level => level.Ours[0]),
            ("Equitable: equal shares", level => level.Ours[^1]),
            ("Pro-rata, capped at capacity", level => level.ProRata),
            ("Benchmark shipping all, solver's pick", level => level.Pick[^1]),
            ("Benchmark shipping all, narrowest range", level => level.Narrowest[^1]),
        ];
        report.Table(
            ["Way of sharing", ">Efficiency", ">Equity", ">Utiloquity"],
            from way in ways
            let at = (Low: way.Of(study.Low), High: way.Of(study.High))
            select new Row(
            [
                way.Name, $"{Formatter.Percent(at.Low.Efficiency)} · {Formatter.Percent(at.High.Efficiency)}",
                $"{at.Low.Equity:0.000} · {at.High.Equity:0.000}", $"{at.Low.Utiloquity:0.000} · {at.High.Utiloquity:0.000}",
            ]));
        report.Heading("The words");
        report.Facts(
            ("Efficiency", "The share of the food that reaches people."),
            ("Equity", "How even the agencies' shares of need met are. 1 is perfectly even."),
            ("Utiloquity", "How even the workload is: the share of its capacity that each agency uses."),
            ("Frontier", "All the allocations that AllocationOps chooses among, from efficient to equitable."),
            ("Benchmark", "The earlier model of Orgut et al. (2016). It has many best answers, so two are shown."));
    }

    private static void Models(Report report, Study study, IEnumerable<string> findings)
    {
        report.Heading("The frontier beside the benchmark", startsPage: true);
        report.Bullets(findings);
        foreach ((string name, StudyLevel level) in study.Levels())
        {
            report.Figure(ChartHeight, TradeOffCharts.Of(Curves(level), InequityMeasure.Gini, $"{name} variability: "));
        }
    }

    private static void Price(Report report, Study study, IEnumerable<string> findings)
    {
        IEnumerable<ChartPoint> Constrained(IReadOnlyList<PricePoint> sweep) => sweep
            .Where(point => point.Constrained >= 0.5)
            .Select(point => new ChartPoint(point.Factor, point.Prices.By(study.Options.Price)));

        Chart Sweep(string what, Func<StudyLevel, IReadOnlyList<PricePoint>> sweep) => TradeOffCharts.Described(
            $"Price of equity against {what}",
            Axis.Percent($"{Phrases.Capitalised(what)}, as a share of its present level"),
            Axis.Number("Price of equity"),
            [LegendEntry.Low.Through(Constrained(sweep(study.Low))), LegendEntry.High.Through(Constrained(sweep(study.High)))]);

        report.Heading("What more supply or capacity does to the price of equity", startsPage: true);
        report.Paragraph(
            "The price of equity is the efficiency given up for each unit of equity gained. At a price of 2, one point of equity leaves 2% more of the food unused. "
            + "Each line runs as far as most draws stay constrained.");
        report.Bullets(findings);
        report.Figure(ChartHeight, Sweep("supply", level => level.BySupply), Sweep("capacity", level => level.ByCapacity));
    }

    private static void Robustness(Report report, Study study)
    {
        report.Heading("If demand or capacity turns out differently");
        report.Paragraph(
            $"The {study.Policy} allocation is kept as planned, while each agency's true figures are typically off by the share shown.", keepWithNext: true);
        report.Table(
            ["What is off", ">By", ">Efficiency", ">Worst 1 in 20", ">With hindsight", ">Equity", ">Worst 1 in 20", ">With hindsight"],
            study.Robustness.Select(row => new Row(
            [
                $"{row.Surprise}", Formatter.Percent(row.Error),
                Formatter.Percent(row.Efficiency.Mean), Formatter.Percent(row.Efficiency.OneInTwenty), Formatter.Percent(row.Efficiency.Hindsight),
                $"{row.Equity.Mean:0.000}", $"{row.Equity.OneInTwenty:0.000}", $"{row.Equity.Hindsight:0.000}",
            ])));
    }

    private static void Method(Report report, Study study, Formatter format)
    {
        StudyOptions options = study.Options;
        string drawn = options.Variability switch
        {
            Variability.Agency => "round the agency's own demand, with a standard deviation of {0} of that demand",
            Variability.Network => "round the agency's own demand, with a standard deviation of {0} of the one between agencies",
            _ => "round the network's mean demand, with a standard deviation of {0} of the one between agencies",
        };
        string price = options.Price switch
        {
            PriceReading.Ends => "the slope from efficient to equitable",
            PriceReading.NoWaste => "the slope from no-waste to equitable",
            _ => "the mean slope of the steps of θ that gain equity",
        };
        report.Heading("How this was worked out", startsPage: true);
        report.Bullets(
        [
            "The experiments follow Firouz, Li, Cobb and Shao, On the Equity-Efficiency Trade-off in Food-Bank Network Operations (arXiv 2111.05839).",
            $"Each demand is drawn from a normal distribution cut off at a tenth of its mean, "
                + $"{drawn.Replace("{0}", $"{options.Low:0.#%} (low) or {options.High:0.#%} (high)")}. "
                + $"Each draw is scaled to the present total demand. "
                + $"Capacities {(options.Capacities == DrawnCapacities.Fixed ? "stay as they are" : "keep their ratio to demand")}. "
                + $"The seed is {options.Seed}.",
            "Only constrained draws are kept: the food runs out before the agencies are full, yet equal shares would leave some of it. "
                + $"That was {Formatter.Percent(1 / study.Low.Tries)} of the draws at low variability and {Formatter.Percent(1 / study.High.Tries)} at high.",
            $"The standard deviation of demand between agencies is {format.RoundedWeight(study.Deviation)} at present, "
                + $"{format.RoundedWeight(study.Low.Deviation)} in the low draws and {format.RoundedWeight(study.High.Deviation)} in the high ones.",
            $"Each curve joins {OrgutModel.Steps + 1} equal steps of θ or K, each averaged over the draws. The price of equity is {price}, averaged likewise.",
            "Where figures turn out differently, the allocation stays as planned, and an agency hands out no more than its true demand and capacity allow.",
        ]);
    }

    private static void OtherMeasures(Report report, Study study)
    {
        report.Heading("The same frontiers by other measures of inequity");
        report.Paragraph("Each measure is scaled so that the most even point of its chart is 1 and the least even is 0.");
        foreach (InequityMeasure measure in Enum.GetValues<InequityMeasure>().Except([InequityMeasure.Gini]))
        {
            IEnumerable<Chart> foodUsed = study.Levels()
                .Select(level => TradeOffCharts.Of(Curves(level.Result), measure, $"{level.Name} variability: ")[0]);
            report.Figure(ThreeToAPage, [.. foodUsed]);
        }
    }

    private static Curve[] Curves(StudyLevel level) =>
    [
        new(LegendEntry.Pick, level.Pick),
        new(LegendEntry.Narrowest, level.Narrowest),
        new(LegendEntry.Frontier, level.Ours),
        new(LegendEntry.NoWaste, [level.NoWaste]),
        new(LegendEntry.ProRata, [level.ProRata]),
    ];
}
