using PdfSharp.Drawing;

namespace AllocationOps.Documents.Pdf;

/// <summary>The colours. Each that carries text is dark enough to read on white and on the tints.</summary>
internal static class Ink
{
    public static readonly XColor Text = XColor.FromArgb(0x1C, 0x25, 0x21);
    public static readonly XColor Quiet = XColor.FromArgb(0x55, 0x61, 0x5B);
    public static readonly XColor Accent = XColor.FromArgb(0x1B, 0x6B, 0x4A);
    public static readonly XColor SoftAccent = XColor.FromArgb(0x8F, 0xBF, 0xA8);
    public static readonly XColor Tint = XColor.FromArgb(0xEE, 0xF5, 0xF1);
    public static readonly XColor Rule = XColor.FromArgb(0xD5, 0xDD, 0xD9);
    public static readonly XColor Alert = XColor.FromArgb(0xA3, 0x32, 0x16);
    public static readonly XColor AlertTint = XColor.FromArgb(0xFC, 0xEE, 0xE8);
}

/// <summary>Sizes are in points, as are all lengths on a page.</summary>
internal sealed record Style(double Size, XColor Color, bool Bold = false)
{
    public static readonly Style Title = new(20, Ink.Text, Bold: true);
    public static readonly Style Heading = new(12, Ink.Text, Bold: true);
    public static readonly Style Lead = new(11, Ink.Text);
    public static readonly Style Body = new(9.5, Ink.Text);
    public static readonly Style Strong = Body with { Bold = true };
    public static readonly Style Quiet = Body with { Color = Ink.Quiet };
    public static readonly Style Urgent = Strong with { Color = Ink.Alert };
    public static readonly Style Small = new(8, Ink.Quiet);

    public double LineHeight => Size * 1.36;
}
