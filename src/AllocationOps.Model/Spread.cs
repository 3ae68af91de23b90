namespace AllocationOps.Model;

/// <summary>The five measures of how unequal a set of ratios is. All are 0 for equal ratios.</summary>
internal sealed record Spread(double Gini, double CoefficientOfVariation, double Variance, double MeanAbsoluteDeviation, double Range)
{
    private static readonly Spread None = new(0, 0, 0, 0, 0);

    public static Spread OfSorted(ReadOnlySpan<double> ratios)
    {
        // Equal shares divided by unequal demands differ in the last digit, which is not inequity.
        if (ratios.IsEmpty || ratios[^1] - ratios[0] <= ratios[^1] * 1e-15)
        {
            return None;
        }

        double n = ratios.Length, mean = CompensatedSum.Of(ratios) / n;
        double gaps = 0, squares = 0, distances = 0;
        for (int i = 0; i < ratios.Length; i++)
        {
            double deviation = (ratios[i] - mean) / mean;
            gaps += ((2 * i) + 1 - n) * deviation;
            squares += deviation * deviation;
            distances += Math.Abs(deviation);
        }

        return new Spread(gaps / (n * n), Math.Sqrt(squares / n), squares / n * mean * mean, distances / n * mean, ratios[^1] - ratios[0]);
    }
}
