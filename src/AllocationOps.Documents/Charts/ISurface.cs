using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

/// <summary>What a <see cref="ChartPainter"/> draws on: a PDF's page, a PNG or an SVG. Lengths are in points, from the top left.</summary>
internal interface ISurface
{
    void Fill(XColor color, XPoint[] corners);

    void Stroke(XColor color, XPoint[] points, double width, bool dashed = false);

    void Text(Line line, double left, double top);
}
