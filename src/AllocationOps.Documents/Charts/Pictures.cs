using System.Text;
using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;
using SkiaSharp;

namespace AllocationOps.Documents.Charts;

/// <summary>Charts side by side as a picture file. Letters are outlines from the embedded font, so no font need be installed.</summary>
internal static class Pictures
{
    private const double ChartWidth = 260;
    private const double Height = 228;
    private const double Margin = 6;

    private static readonly SKTypeface Regular = Load("NotoSans-Regular.ttf");
    private static readonly SKTypeface Bold = Load("NotoSans-Bold.ttf");

    public static byte[] Png(IReadOnlyList<Chart> charts)
    {
        using var surface = new PngSurface(SizeOf(charts));
        Paint(charts, surface);
        return surface.Encode();
    }

    public static byte[] Svg(IReadOnlyList<Chart> charts)
    {
        var surface = new SvgSurface(SizeOf(charts), ChartPainter.Describe(charts));
        Paint(charts, surface);
        return Encoding.UTF8.GetBytes(surface.Root.ToString());
    }

    public static SKPath Letters(Line line, double left, double top)
    {
        using var font = new SKFont(line.Style.Bold ? Bold : Regular, (float)line.Style.Size)
        {
            LinearMetrics = true,
            Subpixel = true,
            Hinting = SKFontHinting.None,
        };
        return font.GetTextPath(line.Text, new SKPoint((float)left, (float)(top + line.Style.Ascent)));
    }

    private static XSize SizeOf(IReadOnlyList<Chart> charts) => new(charts.Count * ChartWidth, Height);

    private static void Paint(IReadOnlyList<Chart> charts, ISurface surface)
    {
        var area = new XRect(Margin, Margin, SizeOf(charts).Width - (2 * Margin), Height - (2 * Margin));
        new ChartPainter(surface, new Typesetter()).Paint(charts, area);
    }

    private static SKTypeface Load(string file) => SKTypeface.FromData(SKData.CreateCopy(Typeface.Embedded(file)));
}
