using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

/// <summary>Draws charts of a fixed size side by side, over the first one's legend.</summary>
internal sealed class ChartPainter(ISurface surface, Typesetter type)
{
    private const double Gutter = 14;
    private const double RowHeight = 13;
    private const double KeyWidth = 11;
    private const double KeyGap = 3;
    private const double EntryGap = 7;

    private static readonly Style TitleStyle = Style.Strong;
    private static readonly Style AxisStyle = Style.Small with { Bold = true };
    private static readonly Style LegendStyle = Style.Small with { Color = Ink.Text, Size = 7.5 };

    public static string Describe(IReadOnlyList<Chart> charts) => string.Join(' ', charts.Select(chart => chart.Description));

    public void Paint(IReadOnlyList<Chart> charts, XRect area)
    {
        List<List<Series>> legend = LegendRows(charts[0], area.Width);
        double legendTop = area.Bottom - (legend.Count * RowHeight);
        double width = ((area.Width + Gutter) / charts.Count) - Gutter;
        foreach ((int index, Chart chart) in charts.Index())
        {
            Paint(chart, new XRect(area.Left + (index * (width + Gutter)), area.Top, width, legendTop - area.Top));
        }

        foreach ((int index, List<Series> row) in legend.Index())
        {
            PaintLegend(row, area.Center.X, legendTop + ((index + 0.6) * RowHeight));
        }
    }

    private static XPoint In(XRect plot, XPoint at) => new(plot.Left + (at.X * plot.Width), plot.Top + (at.Y * plot.Height));

    private static XPoint[] Corners(XPoint one, XPoint opposite) =>
        [one, new(opposite.X, one.Y), opposite, new(one.X, opposite.Y)];

    private static XPoint[] Polygon(XPoint center, double radius, int sides, double turn = 0) =>
    [
        .. Enumerable.Range(0, sides)
            .Select(corner => (corner + turn) * Math.Tau / sides)
            .Select(angle => center + (new XVector(Math.Sin(angle), Math.Cos(angle)) * radius)),
    ];

    private void Paint(Chart chart, XRect area)
    {
        var layout = new ChartLayout(chart, type);
        XRect plot = PaintTitles(layout, area);
        PaintTicks(layout, plot);
        foreach (Trace trace in layout.Traces)
        {
            PaintTrace(trace, plot);
        }

        surface.Stroke(Ink.Quiet, [plot.BottomLeft, plot.BottomRight], 0.5);
        foreach (PointLabel label in layout.Labels(plot.Size))
        {
            Text(label.Text, In(plot, label.At) + label.Offset, Align.Centre);
        }
    }

    /// <summary>Returns the room that the titles and ticks leave for the plot.</summary>
    private XRect PaintTitles(ChartLayout layout, XRect area)
    {
        Chart chart = layout.Chart;
        double top = area.Top + (chart.Title.Length > 0 ? 4 : 0);
        foreach ((string title, Style style) in new[] { (chart.Title, TitleStyle), (chart.Y.Title, AxisStyle) })
        {
            surface.Text(type.Clip(title, style, area.Width), area.Left, top);
            top += title.Length > 0 ? style.LineHeight : 0;
        }

        bool hasLabels = chart.Series.SelectMany(series => series.Points).Any(point => point.Label is not null);
        double tickRoom = layout.YTicks.Select(tick => type.Width(tick.Text, Style.Small) + 7).DefaultIfEmpty().Max();
        double lastTickRoom = chart.X.TickText is null ? 0 : 12;
        double bottom = area.Bottom - RowHeight - (chart.X.Title.Length > 0 ? RowHeight + 4 : 0);
        var plot = new XRect(
            new XPoint(area.Left + tickRoom, top + (hasLabels ? LabelPlacer.Headroom : 8)),
            new XPoint(area.Right - lastTickRoom, bottom));
        Text(type.Clip(chart.X.Title, AxisStyle, plot.Width), new XPoint(plot.Center.X, plot.Bottom + 22), Align.Centre);
        return plot;
    }

    private void PaintTicks(ChartLayout layout, XRect plot)
    {
        foreach (Tick tick in layout.YTicks)
        {
            XPoint start = In(plot, new XPoint(0, tick.At));
            surface.Stroke(Ink.Rule, [start, start with { X = plot.Right }], 0.5);
            Text(type.Clip(tick.Text, Style.Small, plot.Width), start with { X = plot.Left - 7 }, Align.Right);
        }

        foreach (Tick tick in layout.XTicks(plot.Width))
        {
            XPoint foot = In(plot, new XPoint(tick.At, 1));
            if (layout.Chart.X.TickText is not null)
            {
                surface.Stroke(Ink.Rule, [foot, foot with { Y = plot.Top }], 0.5);
            }

            Text(type.Clip(tick.Text, Style.Small, plot.Width), foot with { Y = plot.Bottom + 8.5 }, Align.Centre);
        }
    }

    private void PaintTrace(Trace trace, XRect plot)
    {
        Look look = trace.Look;
        foreach (XRect bar in trace.Bars)
        {
            surface.Fill(look.Color, Corners(In(plot, bar.TopLeft), In(plot, bar.BottomRight)));
        }

        if (trace.Line.Count > 0)
        {
            surface.Stroke(look.Color, [.. trace.Line.Select(at => In(plot, at))], look.LineWidth, look.IsDashed);
        }

        foreach (Spot spot in trace.Marks)
        {
            PaintMark(look, In(plot, spot.At));
        }
    }

    private void PaintMark(Look look, XPoint at)
    {
        const int round = 24;
        const double pen = 1.3;
        switch (look.Mark)
        {
            case MarkShape.Ring:
                XPoint[] ring = Polygon(at, look.MarkRadius, round);
                surface.Stroke(look.Color, [.. ring, ring[0]], pen);
                break;
            case MarkShape.Cross:
                XPoint[] tips = Polygon(at, look.MarkRadius, 4, turn: 0.5);
                surface.Stroke(look.Color, [tips[0], tips[2]], pen);
                surface.Stroke(look.Color, [tips[1], tips[3]], pen);
                break;
            case not MarkShape.None:
                int sides = look.Mark switch { MarkShape.Dot => round, MarkShape.Triangle => 3, _ => 4 };
                surface.Fill(look.Color, Polygon(at, look.MarkRadius, sides, turn: look.Mark == MarkShape.Square ? 0.5 : 0));
                break;
        }
    }

    private double EntryWidth(Series series) => KeyWidth + KeyGap + type.Width(series.Name, LegendStyle) + EntryGap;

    private List<List<Series>> LegendRows(Chart chart, double width)
    {
        List<List<Series>> rows = [];
        foreach (Series series in chart.Legend)
        {
            if (rows.Count == 0 || rows[^1].Append(series).Sum(EntryWidth) - EntryGap > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(series);
        }

        return rows;
    }

    private void PaintLegend(List<Series> row, double center, double middle)
    {
        double left = center - ((row.Sum(EntryWidth) - EntryGap) / 2);
        foreach (Series series in row)
        {
            Look look = series.Look;
            var key = new Trace(
                look,
                look.IsBars ? [new XRect(0, 0, 1, 1)] : [],
                look.LineWidth > 0 ? [new XPoint(0, 0.5), new XPoint(1, 0.5)] : [],
                []);
            PaintTrace(key, new XRect(left, middle - 3, KeyWidth, 6));
            PaintMark(look, new XPoint(left + (KeyWidth / 2), middle));
            Text(type.Clip(series.Name, LegendStyle, double.MaxValue), new XPoint(left + KeyWidth + KeyGap, middle), Align.Left);
            left += EntryWidth(series);
        }
    }

    /// <param name="at">Level with the middle of the line.</param>
    private void Text(Line line, XPoint at, Align align) =>
        surface.Text(line, at.X - (line.Width * (int)align / 2), at.Y - (line.Style.LineHeight / 2));
}
