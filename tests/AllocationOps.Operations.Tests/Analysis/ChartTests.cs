using System.Xml.Linq;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Analysis.Plots;
using AllocationOps.Operations.Importing;
using ScottPlot;
using SkiaSharp;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class ChartTests
{
    private static readonly Network Two =
        Network.OfFile("two.csv", new AgencyFile([new("A", "A", 5, 5, true), new("B", "B", 10, 3, true)], [], []), 5, Policy.NoWaste);

    [Fact]
    public void An_svg_draws_every_letter_as_an_outline_from_the_embedded_font() => Assert.All(Enum.GetValues<InequityMeasure>(), measure =>
    {
        XElement[] texts = [.. XElement.Parse(Comparison.Of(Two, measure).Chart().Svg()).Descendants().Where(element => element.Name.LocalName == "text")];

        Assert.Superset(new HashSet<string> { "Efficiency", "Utiloquity", "no-waste", "Pro-rata" }, texts.Select(text => text.Value).ToHashSet());
        Assert.All(texts, text =>
        {
            using var font = new SKFont(ChartFont.Face(bold: false));
            Assert.True(font.ContainsGlyphs(text.Value), $"The font lacks a letter of \"{text.Value}\".");
            Assert.StartsWith("M", ((XElement)text.PreviousNode!).Attribute("d")!.Value);
        });
        Assert.Same(ChartFont.Face(bold: false), Fonts.GetTypeface(Fonts.Default, bold: false, italic: false));
    });

    [Fact]
    public void A_png_shows_the_frontier_in_both_panels()
    {
        using var picture = SKBitmap.Decode(Comparison.Of(Two).Chart().Png());
        SKColor green = SKColor.Parse(Look.Frontier.Color);
        int half = picture.Width / 2;

        Assert.All([0, half], left => Assert.Contains(Enumerable.Range(0, picture.Height * 3 / 4), y => picture.GetPixel(left + (half / 2), y) == green));
    }
}
