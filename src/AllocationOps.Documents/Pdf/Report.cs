using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace AllocationOps.Documents.Pdf;

/// <summary>A slice across the page that is never split. It is painted with the position of its top edge.</summary>
internal sealed record Strip(double Height, Action<Canvas, double> Paint)
{
    /// <summary>The space above it, which is dropped at the top of a page.</summary>
    public double Gap { get; init; }

    public bool KeepWithNext { get; init; }

    public bool StartsPage { get; init; }

    /// <summary>What is printed again above it when it comes first on a page: its table's headers.</summary>
    public IReadOnlyList<Strip> Headers { get; init; } = [];
}

/// <summary>
/// A tagged PDF, built from the top down with <see cref="Blocks"/>, <see cref="Tables"/> and <see cref="Charts"/>.
/// Any number of threads may each build their own.
/// </summary>
/// <param name="title">The document's name, which also stands at the foot of each page.</param>
/// <param name="created">In UTC. Never the time of printing, so that the same facts give the same document.</param>
internal sealed class Report(PaperSize paper, string title, string author, DateTime created)
{
    public const double Left = 48;
    private const double Top = 72;
    private const double BottomMargin = 56;

    private readonly XSize size = paper == PaperSize.A4 ? new XSize(595.28, 841.89) : new XSize(612, 792);
    private readonly List<Strip> strips = [];

    /// <summary>Stands at the top right of each page, across from the author.</summary>
    public string Reference { get; init; } = "";

    /// <summary>A word such as "DRAFT" that no page may be without.</summary>
    public string? Stamp { get; init; }

    /// <summary>The code that tells a screen reader how to pronounce it.</summary>
    public string Language { get; init; } = "en";

    /// <summary>The foot of a page, from its number and the number of pages.</summary>
    public Func<int, int, string> PageNumber { get; init; } = (page, pages) => $"Page {page:N0} of {pages:N0}";

    /// <summary>A group's heading, as it is repeated on a later page.</summary>
    public Func<string, string> Continued { get; init; } = heading => $"{heading} (continued)";

    public Typesetter Type { get; } = new();

    public double Right => size.Width - Left;

    public double Width => Right - Left;

    private double Bottom => size.Height - BottomMargin;

    public void Add(Strip strip) => strips.Add(strip);

    public Paper ToPaper(string fileName)
    {
        List<List<Placed>> pages = Paginate();
        lock (Typeface.Gate)
        {
            using var document = new PdfDocument();
            (document.Info.Creator, document.Info.CreationDate) = ("AllocationOps", created);
            using (var canvas = new Canvas(document, size))
            {
                foreach ((int index, List<Placed> page) in pages.Index())
                {
                    canvas.NewPage();
                    canvas.Decoration(() => PaintFrame(canvas, PageNumber(index + 1, pages.Count)));
                    page.ForEach(placed => placed.Paint(canvas));
                }
            }

            document.Language = Language;
            return new Paper(fileName, PdfFile.Save(document, Typesetter.Visible(title), Typesetter.Visible(author)), [.. Type.Warnings()]);
        }
    }

    private List<List<Placed>> Paginate()
    {
        List<List<Placed>> pages = [[]];
        double y = Top;
        foreach ((int index, Strip strip) in strips.Index())
        {
            if (y > Top && (strip.StartsPage || y + RoomFor(index) > Bottom))
            {
                pages.Add([]);
                y = Top;
                foreach (Strip header in strip.Headers)
                {
                    pages[^1].Add(new Placed(header, y, Repeated: true));
                    y += header.Height;
                }
            }
            else if (y > Top)
            {
                y += strip.Gap;
            }

            pages[^1].Add(new Placed(strip, y, Repeated: false));
            y += strip.Height;
        }

        return pages;
    }

    /// <summary>The height of a strip with those that it must stay with, unless they would fill half a page.</summary>
    private double RoomFor(int index)
    {
        double own = strips[index].Gap + strips[index].Height;
        double together = own;
        while (strips[index].KeepWithNext && ++index < strips.Count && together < size.Height / 2)
        {
            together += strips[index].Gap + strips[index].Height;
        }

        return together < size.Height / 2 ? together : own;
    }

    private void PaintFrame(Canvas canvas, string pageNumber)
    {
        Line reference = Stamp is null ? Type.Clip(Reference, Style.Quiet, Width / 2) : Type.Clip($"{Stamp} · {Reference}", Style.Urgent, Width / 2);
        canvas.Text(Type.Clip(author, Style.Strong with { Color = Ink.Accent }, Width - reference.Width - 16), Left, 40);
        canvas.Text(reference, Right, 40, Align.Right);
        canvas.Rule(Ink.Accent, Left, Right, 58, weight: 1.2);
        canvas.Text(Type.Clip(title, Style.Small, Width - 100), Left, Bottom + 14);
        canvas.Text(Type.Clip(pageNumber, Style.Small, 100), Right, Bottom + 14, Align.Right);
    }

    private readonly record struct Placed(Strip Strip, double Top, bool Repeated)
    {
        public void Paint(Canvas canvas)
        {
            (Strip strip, double top) = (Strip, Top);
            if (Repeated)
            {
                canvas.Decoration(() => strip.Paint(canvas, top));
            }
            else
            {
                strip.Paint(canvas, top);
            }
        }
    }
}
