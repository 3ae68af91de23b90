using System.Globalization;
using System.Xml.Linq;
using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;
using SkiaSharp;

namespace AllocationOps.Documents.Charts;

internal sealed class SvgSurface(XSize size, string description) : ISurface
{
    private const int PixelsPerPoint = 2;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public XElement Root { get; } = new(
        Svg + "svg",
        new XAttribute("width", size.Width * PixelsPerPoint),
        new XAttribute("height", size.Height * PixelsPerPoint),
        new XAttribute("viewBox", $"0 0 {size.Width} {size.Height}"),
        new XAttribute("role", "img"),
        new XElement(Svg + "title", description),
        Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")));

    /// <summary>As the "points" of a polygon or a polyline.</summary>
    public static string Points(IEnumerable<XPoint> points) =>
        string.Join(' ', points.Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.X:0.####},{point.Y:0.####}")));

    public void Fill(XColor color, XPoint[] corners) => Root.Add(Element("polygon", ("points", Points(corners)), ("fill", color.Hex())));

    public void Stroke(XColor color, XPoint[] points, double width, bool dashed) => Root.Add(Element(
        "polyline",
        ("points", Points(points)),
        ("fill", "none"),
        ("stroke", color.Hex()),
        ("stroke-width", width),
        ("stroke-linejoin", "round"),
        ("stroke-dasharray", dashed ? FormattableString.Invariant($"{3 * width} {width}") : "none")));

    /// <summary>The text lies invisible on its outlines, to be searched and read aloud.</summary>
    public void Text(Line line, double left, double top)
    {
        if (line.Text.Length == 0)
        {
            return;
        }

        using SKPath letters = Pictures.Letters(line, left, top);
        XElement text = Element(
            "text",
            ("x", Math.Round(left, 2)),
            ("y", Math.Round(top + line.Style.Ascent, 2)),
            ("font-size", line.Style.Size),
            ("fill-opacity", 0));
        text.Value = line.Text;
        Root.Add(Element("path", ("d", letters.ToSvgPathData()), ("fill", line.Style.Color.Hex())), text);
    }

    private static XElement Element(string name, params IEnumerable<(string Name, object Value)> attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
