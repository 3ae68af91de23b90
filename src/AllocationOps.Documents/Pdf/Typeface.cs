using System.Collections.Concurrent;
using AllocationOps.Model.Errors;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace AllocationOps.Documents.Pdf;

/// <param name="Advance">Its width at a size of one point.</param>
internal sealed record Glyph(Typeface Face, double Advance);

/// <summary>One font file: the embedded Noto Sans, or an installed font for a character that Noto Sans lacks.</summary>
internal sealed class Typeface
{
    /// <summary>PDFsharp's font caches are shared and not safe between threads, so every use of it holds this.</summary>
    public static readonly Lock Gate = new();

    private static readonly Dictionary<string, Typeface> Known = [];
    private static readonly ConcurrentDictionary<int, Glyph?> Glyphs = new();
    private static readonly Typeface Regular = Named("NotoSans-Regular.ttf", Embedded);
    private static readonly Typeface Bold = Named("NotoSans-Bold.ttf", Embedded);
    private static readonly Lazy<IReadOnlyList<FontFile>> Installed = new(() => FontFile.In(FontFile.SystemFolders()));

    private readonly Dictionary<double, XFont> sizes = [];
    private readonly string name;
    private readonly Func<string, byte[]> read;
    private bool unusable;

    static Typeface() => GlobalFontSettings.FontResolver = new Resolver();

    private Typeface(string name, Func<string, byte[]> read) => (this.name, this.read) = (name, read);

    /// <summary>Null when no font has the character.</summary>
    public static Glyph? Find(int codePoint, bool bold) => Glyphs.GetOrAdd(bold ? ~codePoint : codePoint, Search);

    /// <summary>Call it only while holding the <see cref="Gate"/>.</summary>
    public XFont At(double size) => sizes.TryGetValue(size, out XFont? font)
        ? font
        : sizes[size] = new XFont(name, size, XFontStyleEx.Regular, XPdfFontOptions.UnicodeDefault);

    private static Glyph? Search(int key)
    {
        (int codePoint, Typeface first) = key < 0 ? (~key, Bold) : (key, Regular);
        lock (Gate)
        {
            return first.Measure(codePoint) ?? Installed.Value
                .Where(file => file.Covers(codePoint))
                .Select(file => Named(file.Path, FontFile.Read).TryMeasure(codePoint))
                .FirstOrDefault(glyph => glyph is not null);
        }
    }

    private static Typeface Named(string name, Func<string, byte[]> read) =>
        Known.TryGetValue(name, out Typeface? face) ? face : Known[name] = new Typeface(name, read);

    /// <summary>The bytes of "NotoSans-Regular.ttf" or "NotoSans-Bold.ttf".</summary>
    public static byte[] Embedded(string name)
    {
        using Stream stream = typeof(Typeface).Assembly.GetManifestResourceStream(name)
            ?? throw new OperationException($"The font {name} is missing from the program. Install AllocationOps again.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private Glyph? Measure(int codePoint)
    {
        const double size = 10;
        XFont font = At(size);
        if (GlyphHelper.GlyphIndexFromCodePoint(codePoint, font) == 0)
        {
            return null;
        }

        using var ruler = XGraphics.CreateMeasureContext(new XSize(100, 100), XGraphicsUnit.Point, XPageDirection.Downwards);
        return new Glyph(this, ruler.MeasureString(char.ConvertFromUtf32(codePoint), font).Width / size);
    }

    /// <summary>PDFsharp throws all kinds of exception for a font that it cannot use, and no installed font may stop a report.</summary>
    private Glyph? TryMeasure(int codePoint)
    {
        try
        {
            return unusable ? null : Measure(codePoint);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            unusable = true;
            return null;
        }
    }

    private sealed class Resolver : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[] GetFont(string faceName) => Known[faceName].read(faceName);
    }
}
