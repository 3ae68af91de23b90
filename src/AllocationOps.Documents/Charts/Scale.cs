namespace AllocationOps.Documents.Charts;

/// <param name="At">From 0 at the start of its axis to 1 at the end.</param>
internal sealed record Tick(double At, string Text);

/// <summary>The stretch of values that an axis covers, and its ticks.</summary>
internal sealed record Scale(double From, double To, IReadOnlyList<Tick> Ticks)
{
    private const int MaxSteps = 5;
    private const double Tolerance = 1e-6;

    private static readonly double[] RoundSteps = [1, 2, 2.5, 5, 10];

    public static Scale Of(Axis axis, IEnumerable<double> values)
    {
        if (axis.Categories.Count is int count and > 0)
        {
            IEnumerable<Tick> names = axis.Categories.Select((name, index) => new Tick((index + 0.5) / count, name));
            return new Scale(-0.5, count - 0.5, [.. names]);
        }

        (double least, double most) = Span([.. values.Concat(axis.Includes).DefaultIfEmpty()], axis.MinSpan);
        if (axis.TickText is not Func<double, string> text)
        {
            return new Scale(least, most, []);
        }

        double step = RoundStep((most - least) / MaxSteps);
        double first = Math.Floor((least / step) + Tolerance);
        int steps = (int)(Math.Ceiling((most / step) - Tolerance) - first);
        IEnumerable<Tick> ticks = Enumerable.Range(0, steps + 1)
            .Select(index => new Tick((double)index / steps, text((first + index) * step)));
        return new Scale(first * step, (first + steps) * step, [.. ticks]);
    }

    /// <summary>From 0 at the start of the axis to 1 at its end.</summary>
    public double At(double value) => (value - From) / (To - From);

    /// <summary>A narrow span grows downward as far as zero, so that a share's axis does not pass 100%.</summary>
    private static (double Least, double Most) Span(double[] values, double minSpan)
    {
        (double least, double most) = (values.Min(), values.Max());
        least = Math.Min(least, Math.Max(0, most - minSpan));
        return (least, Math.Max(most, least + minSpan));
    }

    private static double RoundStep(double rough)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * RoundSteps.First(round => round * power >= rough * (1 - Tolerance));
    }
}
