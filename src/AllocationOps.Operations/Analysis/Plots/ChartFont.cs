using AllocationOps.Documents.Pdf;
using ScottPlot;
using SkiaSharp;

namespace AllocationOps.Operations.Analysis.Plots;

/// <summary>Answers each of ScottPlot's requests for a font with the embedded Noto Sans, so that a server needs none installed.</summary>
internal sealed class ChartFont : IFontResolver
{
    private static readonly SKTypeface Regular = Load("NotoSans-Regular.ttf");
    private static readonly SKTypeface Bold = Load("NotoSans-Bold.ttf");

    public static void Install() => Fonts.FontResolvers.Insert(0, new ChartFont());

    public static SKTypeface Face(bool bold) => bold ? Bold : Regular;

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Face(bold);

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) => Face(weight == FontWeight.Bold);

    private static SKTypeface Load(string file) => SKTypeface.FromData(SKData.CreateCopy(Typeface.Embedded(file)));
}
