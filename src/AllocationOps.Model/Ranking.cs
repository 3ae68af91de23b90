namespace AllocationOps.Model;

internal static class Ranking
{
    /// <summary>The positions of the values, from the smallest value to the largest.</summary>
    public static int[] Of(ReadOnlySpan<double> values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(values.ToArray(), order);
        return order;
    }
}
