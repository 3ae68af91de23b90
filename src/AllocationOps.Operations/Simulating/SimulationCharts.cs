using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Simulating;

internal static class SimulationCharts
{
    private static readonly Dictionary<ScenarioKind, Look> Looks = new()
    {
        [ScenarioKind.Actual] = Look.Line(Ink.PaleBlue, MarkShape.None),
        [ScenarioKind.Alone] = Look.Line(Ink.Amber, MarkShape.None),
        [ScenarioKind.Both] = Look.Line(Ink.Accent, MarkShape.None) with { LineWidth = 2 },
        [ScenarioKind.Limit] = Look.Line(Ink.Quiet, MarkShape.None) with { IsDashed = true },
    };

    public static Chart OverTime(SimulationResult result, Formatter format)
    {
        List<string> periods = [.. result[ScenarioKind.Alone].Periods.Select(row => row.Period)];
        IEnumerable<ChartPoint> Points(Scenario scenario) =>
            from row in scenario.Periods
            where row.FillRate is not null && periods.Contains(row.Period)
            select new ChartPoint(periods.IndexOf(row.Period), row.FillRate.GetValueOrDefault());
        string Label(string name) => result.Cadence == Cadence.Monthly
            ? format.Month(Period.Parse(name).FirstDay)
            : format.ShortDay(Period.Parse(name).FirstDay);

        string title = $"Need met in each {result.Cadence.Unit()}";
        return new Chart(
            Describe(result, title, scenario => scenario.Leanest?.FillRate),
            Axis.Of(periods.ConvertAll(Label)),
            Axis.Percent() with { Includes = [0] },
            Lines(result, Points))
        { Title = title };
    }

    public static Chart ByAgency(SimulationResult result)
    {
        const string Title = "Each agency's need met in all";
        return new Chart(
            Describe(result, Title, scenario => scenario.WorstServed.FillRate),
            Axis.Number("Agencies, least served first") with { MinSpan = 5 },
            Axis.Percent(),
            Lines(result, scenario => scenario.Agencies.Select((agency, rank) => new ChartPoint(rank + 1, agency.FillRate))))
        { Title = Title };
    }

    /// <summary>Checks the file's name at once, and gives what writes both charts to it. They share the legend of the first.</summary>
    public static Action<SimulationResult, Formatter> Writer(string path)
    {
        Func<IReadOnlyList<Chart>, byte[]> paint = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" => Pictures.Png,
            ".svg" => Pictures.Svg,
            _ => throw new InputException($"\"{path}\" is not a name for a chart. End it with .png or .svg."),
        };
        return Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            ? (result, format) => File.WriteAllBytes(path, paint([ByAgency(result), OverTime(result, format)]))
            : throw new InputException($"The folder of \"{path}\" does not exist. Make it first, or name another.");
    }

    private static Series[] Lines(SimulationResult result, Func<Scenario, IEnumerable<ChartPoint>> points) =>
    [
        .. result.Scenarios.Where(scenario => Looks.ContainsKey(scenario.Kind))
            .Select(scenario => new Series(scenario.Name, Looks[scenario.Kind], [.. points(scenario)]))
            .Where(series => series.Points.Count > 0)
            .Select(series => series.Points.Count > 1 ? series : series with { Look = series.Look with { Mark = MarkShape.Dot } }),
    ];

    private static string Describe(SimulationResult result, string title, Func<Scenario, double?> lowest) =>
        $"{title}. The lowest is {Formatter.Percent(lowest(result[ScenarioKind.Alone]))} with each period alone, "
        + $"and {Formatter.Percent(lowest(result[ScenarioKind.Both]))} with both settings.";
}
