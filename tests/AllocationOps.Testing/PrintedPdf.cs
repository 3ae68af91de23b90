using System.Text.RegularExpressions;
using AllocationOps.Documents.Pdf;
using UglyToad.PdfPig;

namespace AllocationOps.Testing;

/// <summary>Reads a PDF back with another library than the one that wrote it.</summary>
internal static class PrintedPdf
{
    /// <summary>Each page's text in reading order, with one space between lines and between cells.</summary>
    public static string[] Pages(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return [.. document.GetPages().Select(page => Regex.Replace(page.Text, " +", " "))];
    }

    public static string Text(byte[] pdf) => string.Concat(Pages(pdf));

    public static string Text(this Paper paper) => Text(paper.Bytes);
}
