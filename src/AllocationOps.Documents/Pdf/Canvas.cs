using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Pdf;
using PdfSharp.UniversalAccessibility;

namespace AllocationOps.Documents.Pdf;

internal enum Align
{
    Left,
    Centre,
    Right,
}

/// <summary>Draws on the current page, from the top left, and tags what it draws for screen readers.</summary>
internal sealed class Canvas(PdfDocument document, XSize size) : IDisposable
{
    private readonly UAManager tags = UAManager.ForDocument(document);
    private XGraphics? page;
    private bool untagged;
    private bool pageHasContent;
    private Mode mode;

    /// <summary>Whether the open marked sequence began inside a text object. It must end likewise, which PDFsharp does not see to.</summary>
    private enum Mode
    {
        None,
        Text,
        Graphics,
    }

    private StructureBuilder Structure => tags.StructureBuilder;

    private XGraphics Page => page ?? throw new InvalidOperationException("No page has been started.");

    public void NewPage()
    {
        Dispose();
        PdfPage added = document.AddPage();
        (added.Width, added.Height) = (XUnit.FromPoint(size.Width), XUnit.FromPoint(size.Height));
        page = XGraphics.FromPdfPage(added);
    }

    public void Dispose()
    {
        EndSequence();
        page?.Dispose();
        (page, pageHasContent) = (null, false);
    }

    /// <summary>Starts a structure element, such as "P" or "TD". It may run over pages.</summary>
    public void Open(string tag, int columns = 1)
    {
        if (!untagged)
        {
            EndSequence();
            Structure.BeginBlockLevelElement(tag);
            if (columns > 1)
            {
                Structure.SetColSpan(columns);
            }
        }
    }

    public void Close()
    {
        if (!untagged)
        {
            EndSequence();
            Structure.End();
        }
    }

    /// <summary>Draws what screen readers should skip: rules, tints, page numbers, repeated headers.</summary>
    public void Decoration(Action draw)
    {
        if (!untagged)
        {
            BeginGraphics();
            Structure.BeginArtifact();
        }

        Untagged(draw);
        Close();
    }

    public void Figure(string description, XRect area, Action draw)
    {
        EndSequence();
        Structure.BeginElement(PdfIllustrationElementTag.Figure, description, area with { Y = size.Height - area.Bottom });
        Untagged(draw);
        Close();
    }

    /// <summary>Draws as part of the open element, with no tags of its own.</summary>
    public void Untagged(Action draw)
    {
        bool before = untagged;
        untagged = true;
        draw();
        untagged = before;
    }

    /// <summary>Draws lines one under another as one element, and returns where they end.</summary>
    public double Text(string tag, IEnumerable<Line> lines, double x, double top, Align align = Align.Left)
    {
        Open(tag);
        foreach (Line line in lines)
        {
            Text(line, x, top, align);
            top += line.Style.LineHeight;
        }

        Close();
        return top;
    }

    public void Text(Line line, double x, double top, Align align = Align.Left)
    {
        if (line.Text.Length == 0)
        {
            return;
        }

        // The closing space keeps words apart when the text is copied or read aloud.
        string text = line.Text + " ";
        Style style = line.Style;
        var pen = new XPoint(x - (line.Width * (int)align / 2), top + style.Ascent);
        var brush = new XSolidBrush(style.Color);
        for (int start = 0, end = 0; start < text.Length; start = end)
        {
            Typeface face = FaceAt(text, start, style);
            double width = 0;
            while (end < text.Length && FaceAt(text, end, style) == face)
            {
                var rune = Rune.GetRuneAt(text, end);
                width += Typesetter.Advance(rune, style);
                end += rune.Utf16SequenceLength;
            }

            ForText().DrawString(text[start..end], face.At(style.Size), brush, pen);
            pen.X += width;
        }
    }

    public void Fill(XColor color, XRect area) => ForShapes().DrawRectangle(new XSolidBrush(color), area);

    public void Panel(XColor color, XRect area) => ForShapes().DrawRoundedRectangle(new XSolidBrush(color), area, new XSize(10, 10));

    public void Outline(XColor color, XRect area) => ForShapes().DrawRectangle(new XPen(color, 0.7), area);

    public void Rule(XColor color, double left, double right, double y, double weight = 0.5) =>
        Fill(color, new XRect(left, y - (weight / 2), right - left, weight));

    public void Fill(XColor color, XPoint[] corners) => ForShapes().DrawPolygon(new XSolidBrush(color), corners, XFillMode.Winding);

    public void Stroke(XColor color, XPoint[] points, double width, bool dashed)
    {
        var pen = new XPen(color, width) { LineJoin = XLineJoin.Round, DashStyle = dashed ? XDashStyle.Dash : XDashStyle.Solid };
        ForShapes().DrawLines(pen, points);
    }

    public void Dot(XColor color, XPoint centre, double radius) =>
        ForShapes().DrawEllipse(new XSolidBrush(color), centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius);

    private static Typeface FaceAt(string text, int at, Style style) =>
        Typeface.Find(Rune.GetRuneAt(text, at).Value, style.Bold)?.Face ?? throw new InvalidOperationException("Text must come from a Typesetter.");

    private XGraphics ForText()
    {
        if (mode == Mode.None)
        {
            tags.BeginTextMode();
            (mode, pageHasContent) = (Mode.Text, true);
        }

        return Page;
    }

    private XGraphics ForShapes()
    {
        if (mode != Mode.Graphics)
        {
            // PDFsharp always begins a page's first sequence inside a text object, so that one is spent on a space.
            if (!pageHasContent)
            {
                Text(new Line(" ", 0, Style.Body), Report.Left, size.Height / 2);
            }

            BeginGraphics();
        }

        return Page;
    }

    private void BeginGraphics()
    {
        EndSequence();
        tags.BeginGraphicMode();
        mode = Mode.Graphics;
    }

    private void EndSequence()
    {
        if (mode == Mode.Graphics)
        {
            tags.BeginGraphicMode();
        }

        Structure.EndMarkedContentsWithId();
        mode = Mode.None;
    }
}
