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

    // For the series of charts.
    public static readonly XColor FaintAccent = XColor.FromArgb(0xCD, 0xDF, 0xD5);
    public static readonly XColor Amber = XColor.FromArgb(0xD9, 0x95, 0x2B);
    public static readonly XColor SoftAmber = XColor.FromArgb(0xE3, 0xB5, 0x66);
    public static readonly XColor Orange = XColor.FromArgb(0xD5, 0x5E, 0x00);
    public static readonly XColor Blue = XColor.FromArgb(0x1F, 0x5A, 0x8A);
    public static readonly XColor PaleBlue = XColor.FromArgb(0x9C, 0xCB, 0xEE);
    public static readonly XColor Purple = XColor.FromArgb(0x8E, 0x45, 0x85);

    /// <summary>"#1B6B4A".</summary>
    public static string Hex(this XColor color) => $"#{color.R:X2}{color.G:X2}{color.B:X2}";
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

    /// <summary>From the top of a line to its baseline.</summary>
    public double Ascent => Size * 1.04;
}
