using System.Buffers.Binary;
using AllocationOps.Model.Text;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Pdf;

/// <summary>A value drawn inside the whole that it is a part of, with a caption above and a label below.</summary>
internal sealed record Bar(string Label, double Value, double Whole, string Caption);

internal sealed record Mark(double X, double Y, string Label, bool Chosen = false);

/// <summary>Charts. Each has a description, which a screen reader says in its place.</summary>
internal static class Charts
{
    /// <summary>Kept free to the right of a curve for the label of its last point.</summary>
    private const double LabelRoom = 52;

    /// <summary>A PNG from a charting library, as wide as the text unless that would make it taller than allowed.</summary>
    public static void Picture(this Report report, byte[] png, string description, double tallest = 320)
    {
        double aspect = (double)BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)) / BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20));
        double height = Math.Min(tallest, report.Width / aspect);
        report.Figure(description, height, (canvas, area) =>
            canvas.Image(png, area with { X = area.X + ((area.Width - (height * aspect)) / 2), Width = height * aspect }));
    }

    /// <summary>Up to a dozen bars from the left. The last is the one that matters, and is darker.</summary>
    public static void Bars(this Report report, IReadOnlyList<Bar> bars, string description) => report.Figure(description, 84, (canvas, area) =>
    {
        double slot = area.Width / Math.Max(bars.Count, 6);
        double floor = area.Bottom - 13;
        double scale = (area.Height - 26) / Math.Max(1e-9, bars.Max(bar => Math.Max(bar.Value, bar.Whole)));
        foreach ((int index, Bar bar) in bars.Index())
        {
            bool last = index == bars.Count - 1;
            double centre = area.Left + ((index + 0.5) * slot);
            XRect Column(double value) => new(centre - (slot * 0.32), floor - (value * scale), slot * 0.64, value * scale);

            Style style = last ? Style.Small with { Color = Ink.Text, Bold = true } : Style.Small;
            canvas.Fill(Ink.Tint, Column(bar.Whole));
            canvas.Fill(last ? Ink.Accent : Ink.SoftAccent, Column(bar.Value));
            canvas.Text(report.Type.Clip(bar.Caption, style, slot), centre, Column(bar.Value).Top - 12, Align.Centre);
            canvas.Text(report.Type.Clip(bar.Label, style, slot), centre, floor + 2, Align.Centre);
        }

        canvas.Rule(Ink.Quiet, area.Left, area.Right, floor);
    });

    /// <summary>A line through points whose two values are ratios, with some places marked.</summary>
    public static void Curve(
        this Report report, IReadOnlyList<(double X, double Y)> points, IReadOnlyList<Mark> marks, string across, string up, string description) =>
        report.Figure(description, 190, (canvas, area) =>
        {
            var plot = new XRect(area.Left + 34, area.Top + 30, area.Width - 34 - LabelRoom, area.Height - 58);
            var xs = Axis.Around([.. points.Select(point => point.X), .. marks.Select(mark => mark.X)]);
            var ys = Axis.Around([.. points.Select(point => point.Y), .. marks.Select(mark => mark.Y)]);
            XPoint At(double x, double y) => new(plot.Left + (xs.Share(x) * plot.Width), plot.Bottom - (ys.Share(y) * plot.Height));
            Line Label(string text, Style? style = null) => report.Type.Clip(text, style ?? Style.Small, area.Width);

            foreach (double y in ys.Ticks)
            {
                canvas.Rule(Ink.Rule, plot.Left, plot.Right, At(0, y).Y);
                canvas.Text(Label(Formatter.Percent(y)), plot.Left - 8, At(0, y).Y - 5.5, Align.Right);
            }

            foreach (double x in xs.Ticks)
            {
                canvas.Text(Label(Formatter.Percent(x)), At(x, 0).X, plot.Bottom + 5, Align.Centre);
            }

            canvas.Text(Label(up, Style.Small with { Bold = true }), area.Left, area.Top);
            canvas.Text(Label(across, Style.Small with { Bold = true }), plot.Center.X, plot.Bottom + 17, Align.Centre);
            if (points.Count > 1)
            {
                canvas.Curve(Ink.Accent, [.. points.Select(point => At(point.X, point.Y))]);
            }

            List<XRect> taken = [];
            foreach (Mark mark in marks.OrderBy(mark => mark.Chosen))
            {
                XPoint at = At(mark.X, mark.Y);
                Line label = Label(mark.Label, mark.Chosen ? Style.Urgent : Style.Small with { Color = Ink.Text });
                canvas.Dot(mark.Chosen ? Ink.Alert : Ink.Accent, at, mark.Chosen ? 4.5 : 2.8);
                taken.Add(FreePlace(at, label, mark.Chosen, plot, taken));
                canvas.Text(label, taken[^1].X, taken[^1].Y);
            }
        });

    /// <summary>A trade-off falls to the right, so there is room above a point on its right, and below it on its left.</summary>
    private static XRect FreePlace(XPoint point, Line label, bool below, XRect plot, List<XRect> taken)
    {
        var above = new XRect(point.X + 4, point.Y - 15, label.Width, label.Style.LineHeight);
        var under = above with { X = Math.Max(point.X - 7 - label.Width, plot.Left), Y = Math.Min(point.Y + 3, plot.Bottom - above.Height) };
        above.X = Math.Min(above.X, plot.Right + LabelRoom - label.Width);
        XRect[] places = [below ? under : above, above, under, above with { Y = above.Y - 13 }];
        return places.FirstOrDefault(place => !taken.Any(place.IntersectsWith), places[0]);
    }

    private static void Figure(this Report report, string description, double height, Action<Canvas, XRect> draw) =>
        report.Add(new Strip(height, (canvas, top) =>
        {
            var area = new XRect(Report.Left, top, report.Width, height);
            canvas.Figure(description, area, () => draw(canvas, area));
        })
        { Gap = 6 });

    /// <summary>From one round ratio to another, in steps.</summary>
    private sealed record Axis(int First, int Last, double Step)
    {
        private static readonly double[] Steps = [0.01, 0.02, 0.05, 0.1];

        public IEnumerable<double> Ticks => Enumerable.Range(First, Last - First + 1).Select(tick => tick * Step);

        public static Axis Around(double[] values)
        {
            double step = Steps.FirstOrDefault(step => values.Max() - values.Min() <= 6 * step, 0.2);
            int last = Math.Max(1, (int)Math.Ceiling((values.Max() / step) - 1e-6));
            return new Axis(Math.Min(last - 1, (int)Math.Floor((values.Min() / step) + 1e-6)), last, step);
        }

        public double Share(double value) => ((value / Step) - First) / (Last - First);
    }
}
