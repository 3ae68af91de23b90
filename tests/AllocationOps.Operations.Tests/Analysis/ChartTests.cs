using System.Text;
using System.Xml.Linq;
using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Importing;
using PdfSharp.Drawing;
using SkiaSharp;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class ChartTests
{
    private static readonly Network Two =
        Network.OfFile("two.csv", new AgencyFile([new("A", "A", 5, 5, true), new("B", "B", 10, 3, true)], [], []), 5, Policy.NoWaste);

    [Fact]
    public void An_svg_draws_every_letter_as_an_outline_from_the_embedded_font() => Assert.All(Enum.GetValues<InequityMeasure>(), measure =>
    {
        XElement svg = XElement.Parse(Encoding.UTF8.GetString(Pictures.Svg(Comparison.Of(Two, measure).Charts())));
        XElement[] texts = [.. svg.Descendants().Where(element => element.Name.LocalName == "text")];
        using var face = SKTypeface.FromData(SKData.CreateCopy(Typeface.Embedded("NotoSans-Regular.ttf")));
        using var font = new SKFont(face);

        Assert.Superset(
            new HashSet<string> { "Efficiency", "Utiloquity", "no-waste", "Pro-rata", $"Equity ({TradeOffCharts.Formula(measure)})" },
            texts.Select(text => text.Value).ToHashSet());
        Assert.All(texts, text =>
        {
            Assert.True(font.ContainsGlyphs(text.Value), $"The font lacks a letter of \"{text.Value}\".");
            Assert.StartsWith("M", ((XElement)text.PreviousNode!).Attribute("d")!.Value);
        });
    });

    [Fact]
    public void A_png_shows_the_frontier_in_both_charts()
    {
        using var picture = SKBitmap.Decode(Pictures.Png(Comparison.Of(Two).Charts()));
        SKColor green = SKColor.Parse(LegendEntry.Frontier.Look.Color.Hex());
        int half = picture.Width / 2;

        Assert.All([0, half], left =>
            Assert.Contains(Enumerable.Range(0, picture.Height * 3 / 4), y => picture.GetPixel(left + (half / 2), y) == green));
    }

    [Theory]
    [InlineData(0.44, 1.0000000001, "40% 60% 80% 100%")]
    [InlineData(0.796, 1, "75% 80% 85% 90% 95% 100%")]
    [InlineData(1, 1, "98% 98.5% 99% 99.5% 100%")]
    [InlineData(0, 0, "0% 0.5% 1% 1.5% 2%")]
    public void A_share_has_round_ticks_between_none_and_all(double least, double most, string ticks) =>
        Assert.Equal(ticks, string.Join(' ', Scale.Of(Axis.Percent(), [least, most]).Ticks.Select(tick => tick.Text)));

    [Fact]
    public void An_axis_of_amounts_holds_every_value_and_repeats_no_tick()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 500).Select(_ => Math.Pow(10, (random.NextDouble() * 14) - 2)), most =>
        {
            Scale scale = Scale.Of(Axis.Amount(), [most]);

            Assert.Equal(0, scale.From);
            Assert.InRange(scale.At(most), 0, 1.00001);
            Assert.InRange(scale.Ticks.Count, 3, 7);
            Assert.Distinct(scale.Ticks.Select(tick => tick.Text));
        });
    }

    [Theory]
    [InlineData(500, 8)]
    [InlineData(170, 3)]
    public void Periods_are_named_only_as_often_as_their_names_fit(double width, int named)
    {
        var chart = new Chart("", Axis.Of([.. Enumerable.Range(10, 8).Select(day => $"Dec {day}, 2026")]), Axis.Amount(), []);

        Assert.Equal(named, new ChartLayout(chart, new Typesetter()).XTicks(width).Count);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1)]
    public void Labels_of_points_that_coincide_stay_apart_and_within_the_width(double x)
    {
        var size = new XSize(400, 130);
        var marks = new Series("", Look.Marks(Ink.Accent, MarkShape.Dot), [new(x, 1, "efficient"), new(x, 1, "no-waste"), new(x, 1, "This run")]);
        var chart = new Chart("", Axis.Percent() with { Includes = [0.8, 1] }, Axis.Percent(), [marks]);

        XRect[] places =
        [
            .. new ChartLayout(chart, new Typesetter()).Labels(size).Select(label => new XRect(
                (label.At.X * size.Width) + label.Offset.X - (label.Text.Width / 2), label.Offset.Y, label.Text.Width, label.Text.Style.Size)),
        ];

        Assert.Equal(3, places.Length);
        Assert.All(places, place => Assert.Single(places, place.IntersectsWith));
        Assert.All(places, place => Assert.InRange(place.Left, -0.01, size.Width - place.Width + 0.01));
    }
}
