namespace AllocationOps.Model;

internal static class EquityCeiling
{
    /// <summary>The highest ceiling c at which the fill rates min(c, β̃_i) still have a given equity, whatever the supply.</summary>
    public static double Highest(Problem problem, double equity)
    {
        int n = problem.Count;
        double[] limits = [.. Enumerable.Range(0, n).Select(problem.FillLimit)];
        Array.Sort(limits);

        // Gini = gaps / (n · sum), where gaps adds up the difference of every pair. Both are linear in c between two limits,
        // and the Gini never falls as c rises.
        double gini = 1 - equity, gaps = 0, sum = n == 0 ? 0 : n * limits[0];
        for (int full = 1; full < n; full++)
        {
            double rising = n - full, step = limits[full] - limits[full - 1];
            double slack = (gini * n * sum) - gaps, slackUsedPerStep = rising * (full - (gini * n));
            if (slackUsedPerStep * step > Math.Max(slack, 0))
            {
                return limits[full - 1] + (Math.Max(slack, 0) / slackUsedPerStep);
            }

            gaps += full * rising * step;
            sum += rising * step;
        }

        return 1;
    }
}
