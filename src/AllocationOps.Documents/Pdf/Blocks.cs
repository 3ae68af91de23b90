using PdfSharp.Drawing;

namespace AllocationOps.Documents.Pdf;

/// <summary>A figure in large type, what it is, and a remark.</summary>
internal sealed record Tile(string Figure, string Label, string Remark = "");

/// <summary>The text of a report.</summary>
internal static class Blocks
{
    private const double Padding = 10;

    public static void Title(this Report report, string title, string subtitle)
    {
        report.Flow("H1", title, title.Length > 90 ? Style.Title with { Size = 14 } : Style.Title, gap: 0);
        report.Flow("P", subtitle, Style.Lead with { Color = Ink.Quiet }, gap: 0);
    }

    public static void NewPage(this Report report) => report.Add(new Strip(0, (_, _) => { }) { StartsPage = true });

    public static void Heading(this Report report, string text, bool startsPage = false)
    {
        if (startsPage)
        {
            report.NewPage();
        }

        report.Flow("H2", text, Style.Heading, gap: 14, keepWithNext: true);
    }

    public static void Paragraph(this Report report, string text, Style? style = null, bool keepWithNext = false) =>
        report.Flow("P", text, style ?? Style.Body, gap: style == Style.Lead ? 10 : 4, keepWithNext);

    public static void Bullets(this Report report, IEnumerable<string> items)
    {
        foreach (string item in items)
        {
            report.Flow("P", item, Style.Body, gap: 4, bullet: true);
        }
    }

    /// <summary>A few words that must not be missed.</summary>
    public static void Banner(this Report report, string headline, string text)
    {
        List<Line> lines =
        [
            .. report.Type.Wrap(headline, Style.Urgent with { Size = 11 }, report.Width - (3 * Padding)),
            .. report.Type.Wrap(text, Style.Body, report.Width - (3 * Padding)),
        ];
        double height = lines.Sum(line => line.Style.LineHeight) + 14;
        report.Add(new Strip(height, (canvas, top) =>
        {
            canvas.Decoration(() =>
            {
                canvas.Fill(Ink.AlertTint, new XRect(Report.Left, top, report.Width, height));
                canvas.Fill(Ink.Alert, new XRect(Report.Left, top, 3, height));
            });
            canvas.Text("P", lines, Report.Left + Padding + 3, top + 7);
        })
        { Gap = 10 });
    }

    public static void Tiles(this Report report, params IReadOnlyList<Tile> tiles)
    {
        const double between = 8;
        double width = ((report.Width + between) / tiles.Count) - between;
        double inner = width - (2 * Padding);
        var large = new Style(24, Ink.Accent, Bold: true);
        large = large with { Size = Math.Floor(large.Size * Math.Min(1, inner / tiles.Max(tile => report.Type.Width(tile.Figure, large)))) };
        List<Line[]> texts =
        [
            .. tiles.Select(tile => (Line[])
            [
                .. report.Type.Wrap(tile.Figure, large, inner),
                .. report.Type.Wrap(tile.Label, Style.Strong, inner),
                .. tile.Remark.Length == 0 ? [] : report.Type.Wrap(tile.Remark, Style.Small with { Size = 8.5 }, inner),
            ]),
        ];
        double height = texts.Max(lines => lines.Sum(line => line.Style.LineHeight)) + 14;
        report.Add(new Strip(height, (canvas, top) =>
        {
            foreach ((int index, Line[] lines) in texts.Index())
            {
                var area = new XRect(Report.Left + (index * (width + between)), top, width, height);
                canvas.Decoration(() => canvas.Panel(Ink.Tint, area));
                canvas.Text("P", lines, area.X + Padding, top + 5);
            }
        })
        { Gap = 12 });
    }

    /// <summary>Lines to write on, side by side, each with its label beneath.</summary>
    public static void LinesToSign(this Report report, params IReadOnlyList<string> labels)
    {
        const double between = 14;
        const double room = 26;
        double width = ((report.Width + between) / labels.Count) - between;
        report.Add(new Strip(room + 14, (canvas, top) =>
        {
            foreach ((int index, string label) in labels.Index())
            {
                double left = Report.Left + (index * (width + between));
                canvas.Decoration(() => canvas.Rule(Ink.Quiet, left, left + width, top + room));
                canvas.Text("P", [report.Type.Clip(label, Style.Small, width)], left, top + room + 2);
            }
        }));
    }

    private static void Flow(this Report report, string tag, string text, Style style, double gap, bool keepWithNext = false, bool bullet = false)
    {
        double indent = bullet ? 12 : 0;
        List<Line> lines = report.Type.Wrap(text, style, report.Width - indent);
        foreach ((int index, Line line) in lines.Index())
        {
            (bool first, bool last) = (index == 0, index == lines.Count - 1);
            report.Add(new Strip(style.LineHeight, (canvas, top) =>
            {
                if (first)
                {
                    canvas.Open(tag);
                }

                if (first && bullet)
                {
                    canvas.Decoration(() => canvas.Dot(Ink.Accent, new XPoint(Report.Left + 3, top + (style.LineHeight / 2) + 0.5), 1.7));
                }

                canvas.Text(line, Report.Left + indent, top);
                if (last)
                {
                    canvas.Close();
                }
            })
            { Gap = first ? gap : 0, KeepWithNext = keepWithNext || (!last && (first || index == lines.Count - 2)) });
        }
    }
}
