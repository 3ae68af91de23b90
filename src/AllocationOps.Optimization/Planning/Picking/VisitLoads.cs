namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>The most even pounds at each visit that the dates of an agency's food allow, unrounded.</summary>
internal static class VisitLoads
{
    private const int MostRounds = 30;

    /// <summary>Pours the food of each window onto its lightest visits, again and again, until none of it moves.</summary>
    /// <param name="held">What each visit has already.</param>
    /// <returns>What to add to each visit.</returns>
    public static double[] Even(long[] held, IEnumerable<(VisitWindow Window, long Amount)> food)
    {
        (VisitWindow Window, long Amount, double[] Parts)[] windows =
        [
            .. food.GroupBy(part => part.Window, (window, parts) => (window, parts.Sum(part => part.Amount), new double[held.Length]))
                .OrderBy(one => one.window.Last - one.window.First),
        ];
        double[] loads = Array.ConvertAll(held, amount => (double)amount);
        double moved = double.MaxValue;
        for (int round = 0; round < MostRounds && moved >= 1; round++)
        {
            moved = 0;
            foreach ((VisitWindow window, long amount, double[] parts) in windows)
            {
                moved += Pour(loads, window, amount, parts);
            }
        }

        return [.. loads.Zip(held, (load, before) => load - before)];
    }

    /// <returns>How much it moved.</returns>
    private static double Pour(double[] loads, VisitWindow window, long amount, double[] parts)
    {
        for (int visit = window.First; visit <= window.Last; visit++)
        {
            loads[visit] -= parts[visit];
        }

        double[] rising = loads[window.First..(window.Last + 1)];
        Array.Sort(rising);
        double sum = amount, level = double.MaxValue, moved = 0;
        for (int count = 0; count < rising.Length && rising[count] < level; count++)
        {
            sum += rising[count];
            level = sum / (count + 1);
        }

        for (int visit = window.First; visit <= window.Last; visit++)
        {
            double part = Math.Max(0, level - loads[visit]);
            moved += Math.Abs(part - parts[visit]);
            loads[visit] += parts[visit] = part;
        }

        return moved;
    }
}
