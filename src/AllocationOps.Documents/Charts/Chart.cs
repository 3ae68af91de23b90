namespace AllocationOps.Documents.Charts;

/// <summary>
/// What a chart shows, for paper, picture files and the console alike. All of its words are the caller's.
/// <see cref="ChartLayout"/> works out where everything goes.
/// </summary>
/// <param name="Description">What a screen reader says in its place.</param>
/// <param name="Series">Later ones are drawn in front of earlier ones.</param>
internal sealed record Chart(string Description, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public string Title { get; init; } = "";

    /// <summary>The series that have a name.</summary>
    public IEnumerable<Series> Legend => Series.Where(series => series.Name.Length > 0);
}

internal sealed record Series(string Name, Look Look, IReadOnlyList<ChartPoint> Points)
{
    /// <summary>One value for each category of the X axis.</summary>
    public static Series Of(string name, Look look, IEnumerable<double> values) =>
        new(name, look, [.. values.Select((value, index) => new ChartPoint(index, value))]);
}

/// <param name="Label">Printed beside the point, or above the bar.</param>
internal sealed record ChartPoint(double X, double Y, string? Label = null)
{
    /// <summary>On screen, what shows when the pointer rests on it.</summary>
    public string? Tip { get; init; }

    /// <summary>On screen, the slider's position that a click on it chooses.</summary>
    public int? Stop { get; init; }
}
