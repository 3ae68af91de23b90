using System.Numerics;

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

        // Over all pairs, the ratio in place i is the larger i times and the smaller n − 1 − i times.
        Vector<double> netWins = Vector.CreateSequence(1 - n, 2.0), gapSums = default, squareSums = default, distanceSums = default;
        Span<double> padded = stackalloc double[Vector<double>.Count];
        padded.Fill(mean);
        ratios[^(ratios.Length % padded.Length)..].CopyTo(padded);
        for (int i = 0; i < ratios.Length; i += Vector<double>.Count)
        {
            Vector<double> deviations = (Vector.Create(i + padded.Length <= ratios.Length ? ratios[i..] : padded) - Vector.Create(mean)) / mean;
            gapSums += netWins * deviations;
            squareSums += deviations * deviations;
            distanceSums += Vector.Abs(deviations);
            netWins += Vector.Create(2.0 * Vector<double>.Count);
        }

        double gaps = Vector.Sum(gapSums), squares = Vector.Sum(squareSums), distances = Vector.Sum(distanceSums);
        return new Spread(gaps / (n * n), Math.Sqrt(squares / n), squares / n * mean * mean, distances / n * mean, ratios[^1] - ratios[0]);
    }
}
