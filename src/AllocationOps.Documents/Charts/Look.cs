using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

internal enum MarkShape
{
    None,
    Dot,
    Ring,
    Square,
    Diamond,
    Triangle,
    Cross,
}

/// <summary>How a series is drawn: as bars, or as a line, marks or both. Lengths are in points.</summary>
internal sealed record Look(XColor Color)
{
    public bool IsBars { get; init; }

    /// <summary>0 for no line.</summary>
    public double LineWidth { get; init; }

    public bool IsDashed { get; init; }

    public MarkShape Mark { get; init; }

    public double MarkRadius { get; init; }

    public Style LabelStyle { get; init; } = Style.Small with { Color = Ink.Text, Bold = true };

    public static Look Bars(XColor color) => new(color) { IsBars = true };

    public static Look Line(XColor color, MarkShape mark = MarkShape.Dot) =>
        new(color) { LineWidth = 1.3, Mark = mark, MarkRadius = 1.8 };

    public static Look Marks(XColor color, MarkShape mark, double radius = 3.5) =>
        new(color) { Mark = mark, MarkRadius = radius };
}
