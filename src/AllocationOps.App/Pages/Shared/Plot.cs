using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Analysis;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Pages.Shared;

/// <summary>A chart laid out in percent from its top left, so that it stretches to any width while its words keep their size.</summary>
/// <param name="Description">What it shows, for those who cannot see it.</param>
internal sealed record Plot(string Description, IReadOnlyList<Plot.Tick> Across, IReadOnlyList<Plot.Tick> Up, IReadOnlyList<Plot.Trace> Traces)
{
    private const int MostDots = 62;

    public IReadOnlyList<Dot> Dots { get; init; } = [];

    public (string Across, string Up)? Titles { get; init; }

    /// <summary>Pounds as bars, the later series in front of the earlier.</summary>
    public static Plot Bars(IReadOnlyList<string> periods, params Series[] series)
    {
        var scale = Scale.Over(0, series.SelectMany(each => each.Values).Append(1).Max());
        double width = Math.Min(8, (periods.Count > MostDots ? 100.0 : 70.0) / periods.Count);
        string Path(Series each) => string.Concat(each.Values.Select((value, index) =>
            $"M{Middle(index, periods.Count) - (width / 2):0.###} 100V{100 - scale.At(value):0.##}h{width:0.###}V100z"));
        return OverTime(periods, series, scale.Ticks(Short), Show.Lb, "bars", Path);
    }

    /// <summary>Ratios as lines.</summary>
    public static Plot Lines(IReadOnlyList<string> periods, params Series[] series)
    {
        var scale = Scale.Over(0, series.SelectMany(each => each.Values).Append(0.01).Max());
        IEnumerable<(double X, double Y)> Points(Series each) => each.Values.Select((value, index) => (Middle(index, periods.Count), 100 - scale.At(value)));
        return OverTime(periods, series, scale.Ticks(Percent), Percent, "line", each => Through(Points(each))) with
        {
            Dots = periods.Count > MostDots ? [] :
            [
                .. series.SelectMany(each => Points(each).Select((point, index) => new Dot(point.X, point.Y, each.Tone, $"{periods[index]}: {Percent(each.Values[index])}"))),
            ],
        };
    }

    /// <summary>Food shipped against fairness, with the landmarks named and one point marked.</summary>
    public static Plot TradeOff(IReadOnlyList<PreviewPoint> points, int chosen)
    {
        double most = points.Max(point => point.Allocated);
        var across = Scale.Over(Math.Min(0.99, points.Min(point => point.Metrics.Equity)), 1);
        var up = Scale.Over(0, Math.Max(1, most * 1.2));
        double bend = across.At(points.First(point => point.Landmarks.Contains($"{Policy.NoWaste}")).Metrics.Equity);

        // The line is level up to no-waste and falls after it, so a label just before the bend would lie across the fall.
        int Drop(PreviewPoint point) =>
            point.Landmarks.Contains($"{Policy.NoWaste}") ? -14 : bend - across.At(point.Metrics.Equity) is >= 0 and < 35 && bend < 70 ? -30 : 24;
        Dot[] dots =
        [
            .. points.Select((point, index) => new Dot(
                across.At(point.Metrics.Equity), 100 - up.At(point.Allocated), index == chosen ? "chosen" : point.Landmarks.Count > 0 ? "landmark" : "main",
                $"{Show.Lb(point.Allocated)} shipped, fairness {Percent(point.Metrics.Equity)}")
            {
                Stop = index,
                Label = point.Landmarks.Count == 0 ? null : Show.Name(point.Landmarks.Contains($"{Policy.NoWaste}") ? Policy.NoWaste : Policy.Parse(point.Landmarks[0])),
                LabelDrop = Drop(point),
            }),
        ];
        return new Plot(
            $"Food shipped against fairness, from {dots[0].Tip} to {dots[^1].Tip}. The chosen point is {dots[chosen].Tip}.",
            across.Ticks(Percent), up.Ticks(Short), [new Trace("", "line main", Through(dots.Select(dot => (dot.X, dot.Y))))])
        {
            Dots = [.. dots.OrderBy(dot => dot.Stop == chosen).ThenBy(dot => dot.Label is not null)],
            Titles = ("Fairness", "Food shipped (lb)"),
        };
    }

    private static Plot OverTime(IReadOnlyList<string> periods, Series[] series, Tick[] up, Func<double, string> say, string shape, Func<Series, string> path)
    {
        int step = (periods.Count + 2) / 3;
        IEnumerable<string> sentences = series.Select(each =>
            $"{each.Name}: lowest {say(each.Values.Min())}, highest {say(each.Values.Max())}, latest {say(each.Values[^1])}.");
        return new Plot(
            $"From {periods[0]} to {periods[^1]}. {string.Join(' ', sentences)}",
            [.. periods.Index().Where(period => period.Index % step == step / 2).Select(period => new Tick(Middle(period.Index, periods.Count), period.Item))],
            up,
            [.. series.Select(each => new Trace(each.Name, $"{shape} {each.Tone}", path(each)))]);
    }

    private static double Middle(int index, int count) => (index + 0.5) * 100 / count;

    private static string Through(IEnumerable<(double X, double Y)> points) => "M" + string.Join('L', points.Select(point => $"{point.X:0.##} {point.Y:0.##}"));

    private static string Percent(double ratio) => Formatter.Percent(ratio);

    private static string Short(double pounds) => pounds switch
    {
        >= 1e9 => $"{pounds / 1e9:0.##}B",
        >= 1e6 => $"{pounds / 1e6:0.##}M",
        >= 1e3 => $"{pounds / 1e3:0.##}k",
        _ => $"{pounds:0.##}",
    };

    /// <param name="Tone">A class of the stylesheet: main, soft or other.</param>
    internal sealed record Series(string Name, string Tone, IReadOnlyList<double> Values);

    /// <param name="At">In percent along its axis, from the origin.</param>
    internal sealed record Tick(double At, string Label);

    internal sealed record Trace(string Name, string Classes, string Path);

    internal sealed record Dot(double X, double Y, string Tone, string Tip)
    {
        /// <summary>The slider's position that a click on it chooses.</summary>
        public int? Stop { get; init; }

        public string? Label { get; init; }

        /// <summary>How many pixels below the dot its label stands.</summary>
        public int LabelDrop { get; init; }
    }

    /// <summary>An axis of a few round steps.</summary>
    private sealed record Scale(double From, double Step, int Steps)
    {
        private static readonly double[] RoundSteps = [1, 2, 2.5, 5, 10];

        public static Scale Over(double least, double most)
        {
            double rough = (most - least) / 5, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
            double step = power * RoundSteps.First(round => round * power >= rough * (1 - 1e-9));
            double from = Math.Floor((least / step) + 1e-9) * step;
            return new Scale(from, step, (int)Math.Ceiling(((most - from) / step) - 1e-9));
        }

        public double At(double value) => (value - From) / (Step * Steps) * 100;

        public Tick[] Ticks(Func<double, string> say) => [.. Enumerable.Range(0, Steps + 1).Select(index => new Tick(index * 100.0 / Steps, say(From + (index * Step))))];
    }
}
