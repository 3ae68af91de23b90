using AllocationOps.App.Terminals;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Voices;

namespace AllocationOps.App.Commands;

internal static class AnalysisScreens
{
    public static void Show(this Screen screen, SolveResult result, Formatter format)
    {
        string Figure(double pounds) => format.Figure(Pounds.Of(pounds));

        string unit = format.Symbol;
        screen.Table(
            ["Agency", "Name", $">Need ({unit})", $">Capacity ({unit})", $">Gets ({unit})", ">Need met", ">Capacity used"],
            result.Allocations.Select(share => new[]
            {
                share.Agency, share.Name, Figure(share.Demand), Figure(share.Capacity), $"{format.InUnits(share.Pounds):N2}",
                Formatter.Percent(share.FillRate), Formatter.Percent(share.Utilization),
            }));
        screen.Facts(
            ("Policy", $"{result.Policy} (θ = {Theta(result.Theta)}; the trade-off runs from {Theta(result.ThetaLower)} to {Theta(result.ThetaUpper)})"),
            ("Regime", InWords(result.Regime)),
            ("Allocated", $"{Figure(result.Allocated)} of {format.Weight(Pounds.Of(result.Supply))}"),
            ("Left over", format.Weight(Pounds.Of(result.LeftOver))),
            ("Efficiency", Formatter.Percent(result.Metrics.Efficiency)),
            ("Equity", $"{result.Metrics.Equity:0.0000} between agencies, {result.Metrics.PeopleEquity:0.0000} between people"),
            ("Utiloquity", $"{result.Metrics.Utiloquity:0.0000} (how even the workload is)"));
        LeftOut(screen, result.LeftOut);
    }

    public static void Show(this Screen screen, TradeOff result, Formatter format)
    {
        screen.Table(
            ["Landmark", ">θ from", ">θ to", $">Allocated ({format.Symbol})", ">Efficiency", ">Equity", ">Utiloquity", ">Price of equity"],
            result.Points.Select(point => new[]
            {
                string.Join(", ", point.Landmarks), Theta(point.ThetaFrom), point.ThetaFrom is not null && point.ThetaTo is null ? "∞" : Theta(point.ThetaTo),
                format.RoundedFigure(point.Allocated), Formatter.Percent(point.Metrics.Efficiency),
                $"{point.ScaledEquity:0.0000}", $"{point.ScaledUtiloquity:0.0000}",
                point.PriceOfEquity is double price ? $"{price:0.00}" : "–",
            }));
        screen.Facts(
            ("Regime", InWords(result.Regime)),
            ("θ", $"from {Theta(result.ThetaLower)} to {Theta(result.ThetaUpper)}"),
            ("Equity", TradeOffCharts.Formula(result.Measure)),
            ("Price of equity", "the efficiency given up for each unit of equity, on the way to the next row"));
        LeftOut(screen, result.LeftOut);
    }

    public static void Show(this Screen screen, Comparison result, Formatter format)
    {
        const int everyNthStep = 10;
        (string Name, Metrics Metrics)[] rows =
        [
            .. result.Points.Where(point => point.Landmarks.Count > 0).Select(point => (string.Join(", ", point.Landmarks), point.Metrics)),
            .. result.Run is null ? [] : new[] { ("This run", result.Run) },
            ("Pro-rata, capped at capacity", result.ProRata.Metrics),
            .. result.Benchmark.Where((_, step) => step % everyNthStep == 0).DistinctBy(point => point.K).Reverse().SelectMany(point => new[]
            {
                ($"Benchmark, K = {point.K:0.000000}, solver's pick", point.Metrics),
                ($"Benchmark, K = {point.K:0.000000}, narrowest range", point.Narrowest.Metrics),
            }),
        ];
        EquityScale scale = result.Scale();
        screen.Table(
            ["Way of sharing", ">Efficiency", ">Equity", ">Utiloquity"],
            rows.Select(row =>
                new[] { row.Name, Formatter.Percent(row.Metrics.Efficiency), $"{scale.Equity(row.Metrics):0.0000}", $"{scale.Utiloquity(row.Metrics):0.0000}" }));
        screen.Line($"K runs from 0 to {result.KUpper:0.000000}; --json has all {result.Benchmark.Count} steps. "
            + $"Equity in the table is {TradeOffCharts.Formula(result.Measure)}.\n");
        Bullets(screen, result.Findings, format);
    }

    public static void Show(this Screen screen, Advice advice, Formatter format)
    {
        screen.Line(
            $"Under {advice.Policy}, {format.RoundedFigure(advice.Now.Allocated)} of {format.RoundedWeight(advice.Now.Supply)} go out "
            + $"and meet {Formatter.Percent(advice.Now.NeedMet)} of the need, with equity {advice.Now.Metrics.Equity:0.0000}.\n");
        if (advice.Ranked.Count == 0)
        {
            screen.Line($"Of the changes tried, none gains from {format.Weight(advice.Step)} more capacity or cold space at one agency.");
        }
        else
        {
            screen.Line($"Where {format.Weight(advice.Step)} more space does most ({advice.Tried:N0} of {Words.Count(advice.Candidates, "possible change")} solved again):");
            screen.Table(
                [">Rank", "Agency", "Name", "Space", ">Need met now", ">Then", ">Equity gained", $">Less left over ({format.Symbol})"],
                advice.Ranked.Select((change, place) => new[]
                {
                    $"{place + 1}", change.Agency, change.Name, change.Space.Name(), Formatter.Percent(change.FillRateNow), Formatter.Percent(change.FillRate),
                    $"{change.EquityGain:0.000000}", format.RoundedFigure(change.MoreAllocated),
                }));
            screen.Line(FrontEnds.CommandLine(format).Say(advice.Ranked[0].Text));
        }

        screen.Line();
        Bullets(screen, advice.MoreSupply.Select(food => food.Text), format);
    }

    private static void Bullets(Screen screen, IEnumerable<Message> sentences, Formatter format)
    {
        foreach (string sentence in FrontEnds.CommandLine(format).Say(sentences))
        {
            screen.Line($"- {sentence}");
        }
    }

    private static void LeftOut(Screen screen, IReadOnlyList<RunView.Absence> absent)
    {
        if (absent.Count > 0)
        {
            screen.Line(
                $"\nLeft out: {Words.Series([.. absent.Select(agency => $"{agency.Name} ({Reasons.ForStaff(agency.Reason).ToLowerInvariant()})")], most: 20)}");
        }
    }

    private static string Theta(double? theta) => theta is double value ? $"{value:G6}" : "–";

    private static string InWords(Regime regime) => regime switch
    {
        Regime.Utopian => "utopian: equal shares use up the supply, so there is nothing to trade off",
        Regime.Constrained => "constrained: the food runs out before the agencies are full",
        _ => "abundant: there is food for all that the agencies can use",
    };
}
