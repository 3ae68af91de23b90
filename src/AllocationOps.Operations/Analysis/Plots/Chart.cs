using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace AllocationOps.Operations.Analysis.Plots;

internal sealed record Axis(string Label, bool Percent = false);

internal sealed record Series(Look Look, IReadOnlyList<(double X, double Y)> Points);

internal sealed record Panel(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series);

/// <summary>Plots side by side over one legend, drawn by ScottPlot with the embedded font.</summary>
internal sealed class Chart(params IReadOnlyList<Panel> panels)
{
    private const int PanelWidth = 520;
    private const int PanelHeight = 400;
    private const int LegendHeight = 56;
    private const int PngScale = 2;

    /// <summary>More marks than this would hide their line.</summary>
    private const int MostMarks = 60;

    /// <summary>ScottPlot's typefaces and text shapers are shared.</summary>
    private static readonly Lock Gate = new();

    static Chart() => ChartFont.Install();

    public IReadOnlyList<Panel> Panels => panels;

    /// <summary>For those who cannot see it.</summary>
    public string Description => string.Join(" ", panels.Select(panel => $"{panel.Title}: {panel.Y.Label} against {panel.X.Label}."))
        + $" Shown: {string.Join("; ", panels[0].Series.Select(series => series.Look.Label))}.";

    private int Width => panels.Count * PanelWidth;

    public byte[] Png()
    {
        using var surface = SKSurface.Create(new SKImageInfo(Width * PngScale, (PanelHeight + LegendHeight) * PngScale, SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Scale(PngScale);
        Draw(surface.Canvas);
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    public string Svg()
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(new SKRect(0, 0, Width, PanelHeight + LegendHeight), stream))
        {
            Draw(canvas);
        }

        stream.Position = 0;
        lock (Gate)
        {
            return SvgText.Outline(stream, Description);
        }
    }

    private void Draw(SKCanvas canvas)
    {
        lock (Gate)
        {
            canvas.Clear(SKColors.White);
            foreach ((int index, Panel panel) in panels.Index())
            {
                Render(PlotOf(panel), canvas, index * PanelWidth, 0, PanelWidth, PanelHeight);
            }

            Render(LegendOf(panels[0]), canvas, 0, PanelHeight, Width, LegendHeight);
        }
    }

    private static void Render(Plot plot, SKCanvas canvas, int left, int top, int width, int height)
    {
        using (plot)
        {
            int saved = canvas.Save();
            canvas.Translate(left, top);
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, width, height);
            canvas.RestoreToCount(saved);
        }
    }

    private static Plot PlotOf(Panel panel)
    {
        var plot = new Plot();
        foreach (Series series in panel.Series)
        {
            Add(plot, series);
        }

        plot.HideLegend();
        plot.Title(panel.Title, size: 18);
        plot.Layout.Fixed(new PixelPadding(left: 88, right: 20, bottom: 62, top: 42));
        plot.Axes.Left.Label.OffsetX = -6;
        plot.Grid.MajorLineColor = Color.FromHex("#E6ECE9");
        (double X, double Y)[] points = [.. panel.Series.SelectMany(series => series.Points)];
        Fit(plot.Axes.Bottom, panel.X, points.Min(point => point.X), points.Max(point => point.X));
        Fit(plot.Axes.Left, panel.Y, points.Min(point => point.Y), points.Max(point => point.Y));
        return plot;
    }

    private static Scatter Add(Plot plot, Series series)
    {
        Look look = series.Look;
        Scatter drawn = plot.Add.Scatter(series.Points.Select(point => new Coordinates(point.X, point.Y)).ToArray(), Color.FromHex(look.Color));
        drawn.MarkerShape = look.Mark;
        drawn.MarkerLineWidth = look.Mark is MarkerShape.Eks or MarkerShape.OpenCircle ? 2.5f : 0;
        drawn.MarkerSize = look.Mark == MarkerShape.OpenCircle ? 19 : look.LineWidth == 0 ? 12 : series.Points.Count > MostMarks ? 0 : 5;
        drawn.LineWidth = look.LineWidth;
        return drawn;
    }

    /// <summary>An axis spans at least 0.02, so that a single point, or a solver's rounding, is not blown up into a picture.</summary>
    private static void Fit(IAxis drawn, Axis axis, double least, double most)
    {
        double margin = Math.Max(0.01, (most - least) * 0.05);
        drawn.Range.Set(least - margin, most + margin);
        (drawn.Label.Text, drawn.Label.FontSize, drawn.Label.Bold, drawn.TickLabelStyle.FontSize) = (axis.Label, 16, false, 14);
        drawn.MinorTickStyle.Length = 0;
        drawn.TickGenerator = new NumericAutomatic { TargetTickCount = 6, LabelFormatter = value => axis.Percent ? $"{value:0.#%}" : $"{value:0.###}" };
    }

    private static Plot LegendOf(Panel panel)
    {
        using var source = new Plot();
        var plot = new Plot();
        plot.Axes.Frameless();
        plot.HideGrid();
        foreach (Series series in panel.Series)
        {
            Scatter drawn = Add(source, series);
            drawn.LegendText = series.Look.Label;
            plot.Legend.ManualItems.AddRange(drawn.LegendItems);
        }

        Legend legend = plot.ShowLegend(Alignment.MiddleCenter, Orientation.Horizontal);
        (legend.FontSize, legend.OutlineWidth, legend.ShadowColor, legend.Margin) = (15, 0, Colors.Transparent, new PixelPadding(0));
        legend.TightHorizontalWrapping = true;
        return plot;
    }
}
