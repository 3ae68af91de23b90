using ScottPlot;

namespace AllocationOps.Operations.Analysis.Plots;

/// <summary>How one thing is drawn in every chart. Each differs in shape as well as colour, so that it survives a photocopier.</summary>
/// <param name="LineWidth">0 for one large mark. Lines are solid because Skia cannot write dashes to SVG.</param>
internal sealed record Look(string Label, string Color, MarkerShape Mark, float LineWidth = 0)
{
    private const string Green = "#1B6B4A", Orange = "#D55E00", PaleBlue = "#9CCBEE", Purple = "#8E4585", Black = "#1C2521";

    public static readonly Look Frontier = new("Frontier", Green, MarkerShape.FilledCircle, LineWidth: 2);
    public static readonly Look Pick = new("Benchmark, solver's pick", Orange, MarkerShape.FilledSquare, LineWidth: 2);

    // A broad band, because it often lies right under the frontier.
    public static readonly Look Narrowest = new("Benchmark, narrowest range", PaleBlue, MarkerShape.None, LineWidth: 8);
    public static readonly Look Efficient = new("efficient", Black, MarkerShape.FilledTriangleDown);
    public static readonly Look NoWaste = new("no-waste", Black, MarkerShape.FilledDiamond);
    public static readonly Look Equitable = new("equitable", Black, MarkerShape.FilledSquare);
    public static readonly Look ProRata = new("Pro-rata", Purple, MarkerShape.Eks);
    public static readonly Look Run = new("This run", Orange, MarkerShape.OpenCircle);
    public static readonly Look Low = new("Low variability", Green, MarkerShape.FilledCircle, LineWidth: 2);
    public static readonly Look High = new("High variability", Orange, MarkerShape.FilledSquare, LineWidth: 2);
}
