using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

/// <summary>A value drawn inside the whole that it is a part of, with a caption above and a label below.</summary>
internal sealed record Bar(string Label, double Value, double Whole, string Caption);

/// <summary>Charts on a report's page, as shapes and real text.</summary>
internal static class ReportFigures
{
    private const int MinBarSlots = 6;

    /// <summary>Side by side, as wide as the text. A screen reader says their descriptions in their place.</summary>
    public static void Figure(this Report report, double height, params IReadOnlyList<Chart> charts) =>
        report.Add(new Strip(height, (canvas, top) =>
        {
            var area = new XRect(Report.Left, top, report.Width, height);
            var painter = new ChartPainter(new PageSurface(canvas), report.Type);
            canvas.Figure(ChartPainter.Describe(charts), area, () => painter.Paint(charts, area));
        })
        { Gap = 6 });

    /// <summary>Up to a dozen bars from the left. The last is the one that matters, and is darker.</summary>
    public static void Bars(this Report report, IReadOnlyList<Bar> bars, string description)
    {
        ChartPoint[] values = [.. bars.Select((bar, index) => new ChartPoint(index, bar.Value, bar.Caption))];
        IEnumerable<string> blanks = Enumerable.Repeat("", Math.Max(0, MinBarSlots - bars.Count));
        Series[] series =
        [
            Series.Of("", Look.Bars(Ink.Tint), bars.Select(bar => bar.Whole)),
            new("", Look.Bars(Ink.SoftAccent) with { LabelStyle = Style.Small }, values[..^1]),
            new("", Look.Bars(Ink.Accent), values[^1..]),
        ];
        var labels = Axis.Of([.. bars.Select(bar => bar.Label), .. blanks]);
        report.Figure(84, new Chart(description, labels, Axis.Amount() with { TickText = null }, series));
    }

    private sealed class PageSurface(Canvas canvas) : ISurface
    {
        public void Fill(XColor color, XPoint[] corners) => canvas.Fill(color, corners);

        public void Stroke(XColor color, XPoint[] points, double width, bool dashed) => canvas.Stroke(color, points, width, dashed);

        public void Text(Line line, double left, double top) => canvas.Text(line, left, top);
    }
}
