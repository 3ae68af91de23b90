using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace AllocationOps.Operations.Analysis.Plots;

/// <summary>Skia's SVG only names its font. This draws the letters as outlines, and leaves the text invisible on top to be searched and read aloud.</summary>
internal static class SvgText
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Outline(Stream svg, string title)
    {
        XElement root = XElement.Load(svg);
        foreach (XElement text in root.Descendants(Svg + "text").ToList())
        {
            text.Value = text.Value.Trim();
            using var font = new SKFont(ChartFont.Face(bold: text.Attribute("font-weight") is not null), First(text, "font-size")) { LinearMetrics = true };
            using SKPath letters = font.GetTextPath(text.Value, new SKPoint(First(text, "x"), First(text, "y")));
            text.AddBeforeSelf(new XElement(Svg + "path", text.Attribute("fill"), text.Attribute("transform"), new XAttribute("d", letters.ToSvgPathData())));
            text.SetAttributeValue("fill-opacity", 0);
        }

        root.SetAttributeValue("viewBox", $"0 0 {root.Attribute("width")?.Value} {root.Attribute("height")?.Value}");
        root.SetAttributeValue("role", "img");
        root.AddFirst(new XElement(Svg + "title", title));
        return root.ToString();
    }

    private static float First(XElement text, string attribute) => float.Parse(text.Attribute(attribute)?.Value.Split(',')[0] ?? "0", CultureInfo.InvariantCulture);
}
