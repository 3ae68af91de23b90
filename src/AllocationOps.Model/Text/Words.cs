namespace AllocationOps.Model.Text;

/// <summary>Counts and lists as staff read them.</summary>
internal static class Words
{
    /// <summary>"1 agency", "1,200 agencies".</summary>
    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>"A, B and C", or the first few and how many more.</summary>
    public static string Series(IReadOnlyList<string> items, int most = 5) => items.Count switch
    {
        0 => "",
        1 => items[0],
        _ when items.Count <= most => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(most))} and {items.Count - most:N0} more",
    };
}
