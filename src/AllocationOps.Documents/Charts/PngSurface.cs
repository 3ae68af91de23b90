using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;
using SkiaSharp;

namespace AllocationOps.Documents.Charts;

internal sealed class PngSurface : ISurface, IDisposable
{
    private const int PixelsPerPoint = 4;

    private readonly SKSurface surface;

    public PngSurface(XSize size)
    {
        (int width, int height) = ((int)(size.Width * PixelsPerPoint), (int)(size.Height * PixelsPerPoint));
        surface = SKSurface.Create(new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(PixelsPerPoint);
    }

    public void Fill(XColor color, XPoint[] corners)
    {
        using SKPaint paint = PaintOf(color);
        Draw(corners, paint);
    }

    public void Stroke(XColor color, XPoint[] points, double width, bool dashed)
    {
        using SKPaint paint = PaintOf(color);
        using SKPathEffect? dashes = dashed ? SKPathEffect.CreateDash([3 * (float)width, (float)width], 0) : null;
        (paint.IsStroke, paint.StrokeWidth, paint.StrokeJoin, paint.PathEffect) = (true, (float)width, SKStrokeJoin.Round, dashes);
        Draw(points, paint);
    }

    public void Text(Line line, double left, double top)
    {
        using SKPaint paint = PaintOf(line.Style.Color);
        using SKPath letters = Pictures.Letters(line, left, top);
        surface.Canvas.DrawPath(letters, paint);
    }

    public byte[] Encode()
    {
        using SKImage image = surface.Snapshot();
        using SKData png = image.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    public void Dispose() => surface.Dispose();

    private static SKPaint PaintOf(XColor color) => new() { Color = new SKColor(color.R, color.G, color.B), IsAntialias = true };

    private void Draw(XPoint[] points, SKPaint paint)
    {
        using var path = new SKPath();
        path.AddPoly([.. points.Select(point => new SKPoint((float)point.X, (float)point.Y))], close: false);
        surface.Canvas.DrawPath(path, paint);
    }
}
