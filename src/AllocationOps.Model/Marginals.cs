namespace AllocationOps.Model;

/// <summary>
/// Selects the agencies that can ever be marginal, so that only they are sorted by demand. The supply fills the smaller ones under any ceiling.
/// </summary>
internal static class Marginals
{
    /// <summary>The leading bits of a double: its exponent, and which eighth of that power of two it lies in.</summary>
    private const int BandShift = 49;

    private const int Bands = 256;

    /// <summary>From the smallest demand to the largest, in the front of the space given.</summary>
    public static ReadOnlySpan<int> InOrder(Problem problem, Span<int> space)
    {
        ReadOnlySpan<double> demands = problem.Demands;
        double least = LeastDemand(problem);
        int count = 0;
        for (int i = 0; i < demands.Length; i++)
        {
            space[count] = i;
            count += demands[i] >= least ? 1 : 0;
        }

        Ranking.Sort(demands, space[..count]);
        return space[..count];
    }

    /// <summary>Adds up effective demand in bands of demand, smallest first, and gives the start of the band in which the supply may run out.</summary>
    private static double LeastDemand(Problem problem)
    {
        ReadOnlySpan<double> demands = problem.Demands, capacities = problem.Capacities;
        long lowestBand = Band(demands[0]) - (Bands / 2);
        Span<double> pounds = stackalloc double[Bands];
        for (int i = 0; i < demands.Length; i++)
        {
            pounds[(int)Math.Clamp(Band(demands[i]) - lowestBand, 0, Bands - 1)] += double.MinNative(capacities[i], demands[i]);
        }

        // These sums are rough, so stop a little early.
        double left = problem.Supply * (1 - 1e-6);
        int band = 0;
        for (; band < Bands - 1 && pounds[band] < left; band++)
        {
            left -= pounds[band];
        }

        return band == 0 ? 0 : BitConverter.Int64BitsToDouble(Math.Clamp(lowestBand + band, 0, Band(double.MaxValue)) << BandShift);
    }

    private static long Band(double demand) => BitConverter.DoubleToInt64Bits(demand) >> BandShift;
}
