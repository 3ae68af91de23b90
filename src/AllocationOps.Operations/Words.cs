namespace AllocationOps.Operations;

/// <summary>Figures as staff and agencies read them.</summary>
internal static class Words
{
    /// <summary>"1 agency", "1,200 agencies".</summary>
    public static string Count(long count, string one, string? many = null) => $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A ratio that reads as 0% or 100% only when it is exactly that.</summary>
    public static string Percent(double? ratio) => ratio switch
    {
        null => "–",
        > 1e-9 and < 0.0005 => "<0.1%",
        >= 0.9995 and < 1 - 1e-9 => ">99.9%",
        _ => $"{ratio * 100:0.#}%",
    };

    /// <summary>"A, B and C", or the first few and how many more.</summary>
    public static string Series(IReadOnlyList<string> items, int most = 5) => items.Count switch
    {
        0 => "",
        1 => items[0],
        _ when items.Count <= most => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(most))} and {items.Count - most:N0} more",
    };
}
