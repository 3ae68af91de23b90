using PdfSharp.Drawing;

namespace AllocationOps.Documents.Pdf;

internal readonly record struct Cell(string Text, Style? Style = null)
{
    /// <summary>An empty box to tick.</summary>
    public static readonly Cell TickBox = new("") { IsTickBox = true };

    /// <summary>An empty box with room for a figure in handwriting.</summary>
    public static readonly Cell WriteInBox = new("") { IsWriteInBox = true };

    public bool IsTickBox { get; private init; }

    public bool IsWriteInBox { get; private init; }

    public bool IsBlank => Text.Length == 0 && !IsTickBox && !IsWriteInBox;

    public static implicit operator Cell(string text) => new(text);
}

internal enum RowKind
{
    Plain,
    Header,
    Group,
    Total,
}

internal sealed record Row(IReadOnlyList<Cell> Cells, RowKind Kind = RowKind.Plain)
{
    /// <summary>A label across the table for the rows below it.</summary>
    public static Row Group(string label) => new([label], RowKind.Group);
}

/// <summary>Tables that wrap their cells and run on over pages, under their headers.</summary>
internal static class Tables
{
    /// <summary>A longer table is tagged as running text: a tag for each cell would multiply the file's size and time.</summary>
    public const int MostRowsTaggedByCell = 1200;

    private const double PadX = 5;
    private const double PadY = 2.4;
    private const double WriteInHeight = 20;
    private const int MostLinesInAStrip = 12;

    private static readonly Style HeaderStyle = Style.Small with { Bold = true };
    private static readonly Style GroupStyle = Style.Strong with { Color = Ink.Accent };

    /// <summary>A header that starts with "&gt;" marks a column of figures, aligned right.</summary>
    public static void Table(this Report report, IReadOnlyList<string> headers, IEnumerable<Row> rows)
    {
        Row[] all = [new Row([.. headers.Select(header => new Cell(header.TrimStart('>')))], RowKind.Header), .. rows];
        new Layout(report, all, [.. headers.Select(header => header.StartsWith('>') ? Align.Right : Align.Left)]).AddStrips();
    }

    /// <summary>Labels and values, in two columns.</summary>
    public static void Facts(this Report report, params IEnumerable<(string Label, string Value)> facts) =>
        new Layout(report, [.. facts.Select(fact => new Row([new Cell(fact.Label, Style.Quiet), fact.Value]))], [Align.Left, Align.Left]).AddStrips();

    private static Style StyleOf(Row row, Cell cell) => cell.Style ?? row.Kind switch
    {
        RowKind.Header => HeaderStyle,
        RowKind.Group => GroupStyle,
        RowKind.Total => Style.Strong,
        _ => Style.Body,
    };

    private sealed class Layout(Report report, Row[] rows, Align[] aligns)
    {
        private readonly double[] widths = Widths(report, rows, aligns);

        private bool TaggedByCell => rows.Length <= MostRowsTaggedByCell;

        public void AddStrips()
        {
            report.Add(new Strip(0, (canvas, _) => canvas.Open(TaggedByCell ? "Table" : "P")) { Gap = 4, KeepWithNext = true });
            Strip[] header = [];
            Strip[] headerAndGroup = [];
            foreach ((int index, Row row) in rows.Index())
            {
                bool keep = row.Kind is RowKind.Header or RowKind.Group || (index + 1 < rows.Length && rows[index + 1].Kind == RowKind.Total);
                foreach (Strip strip in Strips(row))
                {
                    report.Add(strip with { KeepWithNext = keep, Headers = row.Kind == RowKind.Plain ? headerAndGroup : header });
                }

                if (row.Kind == RowKind.Header)
                {
                    headerAndGroup = header = [Strips(row).First()];
                }
                else if (row.Kind == RowKind.Group)
                {
                    headerAndGroup = [.. header, Strips(Row.Group(report.Continued(row.Cells[0].Text))).First()];
                }
            }

            report.Add(new Strip(0, (canvas, _) => canvas.Close()));
        }

        /// <summary>Narrow columns get all that they need, and wide ones share the rest. Spare room goes to the names, or to a fact's value.</summary>
        private static double[] Widths(Report report, Row[] rows, Align[] aligns)
        {
            double[] widths = new double[aligns.Length];
            foreach (Row row in rows.Where(row => row.Kind != RowKind.Group))
            {
                foreach ((int column, Cell cell) in row.Cells.Index())
                {
                    widths[column] = Math.Max(widths[column], report.Type.Width(cell.Text, StyleOf(row, cell)) + (2 * PadX));
                }
            }

            int[] narrowFirst = [.. Enumerable.Range(0, widths.Length).OrderBy(column => widths[column])];
            double breathing = Math.Clamp((report.Width - widths.Sum()) / widths.Length, 0, 22);
            double room = report.Width;
            foreach ((int done, int column) in narrowFirst.Index())
            {
                widths[column] = Math.Min(widths[column] + breathing, room / (widths.Length - done));
                room -= widths[column];
            }

            widths[rows is [{ Kind: RowKind.Header }, ..] ? 0 : ^1] += room;
            return widths;
        }

        private double WidthOf(Row row, int column) => row.Kind == RowKind.Group ? report.Width : widths[column];

        private List<Line>[] Wrap(Row row) =>
            [.. row.Cells.Select((cell, column) => report.Type.Wrap(cell.Text, StyleOf(row, cell), WidthOf(row, column) - (2 * PadX)))];

        /// <summary>One strip, unless the row is very tall. Its text is wrapped again when painted, so that a long table holds little memory.</summary>
        private IEnumerable<Strip> Strips(Row row)
        {
            List<Line>[] cells = Wrap(row);
            (int lines, double lineHeight) = (cells.Max(cell => cell.Count), cells.Max(cell => cell[0].Style.LineHeight));
            double least = row.Cells.Any(cell => cell.IsWriteInBox) ? WriteInHeight : 0;
            return Enumerable.Range(0, lines).Chunk(MostLinesInAStrip)
                .Select(part => Part(row, part[0], Math.Max(least, part.Length * lineHeight) + (2 * PadY)));
        }

        private Strip Part(Row row, int firstLine, double height) => new(height, (canvas, top) =>
        {
            var area = new XRect(Report.Left, top, report.Width, height);
            if (TaggedByCell)
            {
                Paint(canvas, row, firstLine, area);
            }
            else
            {
                canvas.Untagged(() => Paint(canvas, row, firstLine, area));
            }
        });

        private void Paint(Canvas canvas, Row row, int firstLine, XRect area)
        {
            canvas.Decoration(() =>
            {
                if (row.Kind == RowKind.Group)
                {
                    canvas.Fill(Ink.Tint, area with { Y = area.Y + 0.25 });
                }
                else
                {
                    canvas.Rule(row.Kind == RowKind.Plain ? Ink.Rule : Ink.Quiet, area.Left, area.Right, area.Bottom);
                }
            });
            canvas.Open("TR");
            double left = area.Left;
            foreach ((int column, List<Line> lines) in Wrap(row).Index())
            {
                double right = left + WidthOf(row, column);
                Align align = row.Kind == RowKind.Group ? Align.Left : aligns[column];
                canvas.Open(row.Kind is RowKind.Header or RowKind.Group ? "TH" : "TD", row.Kind == RowKind.Group ? widths.Length : 1);
                foreach ((int index, Line line) in lines.Skip(firstLine).Take(MostLinesInAStrip).Index())
                {
                    canvas.Text(line, align == Align.Left ? left + PadX : right - PadX, area.Top + PadY + (index * line.Style.LineHeight), align);
                }

                if (row.Cells[column].IsTickBox && firstLine == 0)
                {
                    canvas.Decoration(() => canvas.Outline(Ink.Quiet, new XRect(right - PadX - 9, area.Top + PadY + 2, 9, 9)));
                }

                if (row.Cells[column].IsWriteInBox && firstLine == 0)
                {
                    var box = new XRect(left + PadX, area.Top + PadY, right - left - (2 * PadX), WriteInHeight);
                    canvas.Decoration(() => canvas.Outline(Ink.Quiet, box));
                }

                canvas.Close();
                left = right;
            }

            canvas.Close();
        }
    }
}
