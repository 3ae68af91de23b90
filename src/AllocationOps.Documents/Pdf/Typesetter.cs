using System.Globalization;
using System.Text;
using AllocationOps.Model.Text;

namespace AllocationOps.Documents.Pdf;

/// <summary>A line ready to draw: some font has each of its characters.</summary>
internal readonly record struct Line(string Text, double Width, Style Style);

/// <summary>Breaks one document's text into lines, and remembers what it could not print properly.</summary>
internal sealed class Typesetter
{
    private const int QuotedLength = 40;

    private static readonly char[] Punctuation = ['"', ',', '.', ':', ';', '(', ')'];

    private readonly SortedSet<string> unprintable = new(StringComparer.Ordinal);
    private readonly SortedSet<string> unshaped = new(StringComparer.Ordinal);

    public IEnumerable<string> Warnings()
    {
        if (unprintable.Count > 0)
        {
            yield return $"No installed font has all the characters of {Words.Series([.. unprintable])}, so the PDF shows ? in their place. "
                + "Install a TrueType font for that script and restart, or add a spelling in Latin letters.";
        }

        if (unshaped.Count > 0)
        {
            yield return $"The PDF may show {Words.Series([.. unshaped])} wrongly, since it cannot join letters or fully order right-to-left text. "
                + "Add a spelling in Latin letters.";
        }
    }

    public static double Advance(Rune rune, Style style) => (Typeface.Find(rune.Value, style.Bold)?.Advance ?? 0) * style.Size;

    /// <summary>On one line, with accents composed and without control characters.</summary>
    public static string Visible(string text) => string.Concat(text.EnumerateRunes().Where(rune => !IsInvisible(rune))
        .Select(rune => Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) ? " " : rune.ToString())).Normalize();

    /// <summary>Gathers the warnings for texts that are printed elsewhere.</summary>
    public void Check(IEnumerable<string> texts)
    {
        foreach (string text in texts)
        {
            Printable(text, Style.Body);
        }
    }

    public double Width(string text, Style style) => Measure(Printable(text, style), style);

    /// <summary>At least one line. A word that is wider than a line is broken between its letters.</summary>
    public List<Line> Wrap(string text, Style style, double width)
    {
        List<Line> lines = [];
        ReadOnlySpan<char> rest = Printable(text, style);
        do
        {
            int length = Fitting(rest, style, width);
            string line = rest[..length].TrimEnd(' ').ToString();
            lines.Add(new Line(Scripts.InVisualOrder(line), Measure(line, style), style));
            rest = rest[length..].TrimStart(' ');
        }
        while (!rest.IsEmpty);
        return lines;
    }

    /// <summary>One line, cut short with an ellipsis if need be. Only for text that is whole somewhere else.</summary>
    public Line Clip(string text, Style style, double width) => Wrap(text, style, width) is [Line whole]
        ? whole
        : Wrap(Wrap(text, style, width - style.Size)[0].Text + "…", style, double.MaxValue)[0];

    private static double Measure(ReadOnlySpan<char> text, Style style)
    {
        double width = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            width += Advance(rune, style);
        }

        return width;
    }

    private static int Fitting(ReadOnlySpan<char> text, Style style, double width)
    {
        (int at, int lastBreak, double used) = (0, 0, 0);
        while (at < text.Length)
        {
            int length = StringInfo.GetNextTextElementLength(text[at..]);
            used += Measure(text.Slice(at, length), style);
            if (used > width + 0.01 && at > 0 && text[at] != ' ')
            {
                return lastBreak > 0 ? lastBreak : at;
            }

            at += length;
            if (text[at - 1] == ' ' || (text[at - 1] is '-' or '/' && at < text.Length && char.IsLetter(text[at])))
            {
                lastBreak = at;
            }
        }

        return at;
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format || rune.Value is (>= 0xFE00 and <= 0xFE0F) or 0xFFFE or 0xFFFF;

    private string Printable(string text, Style style) => text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? string.Join(' ', Visible(text).Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => PrintableWord(word, style)))
        : text;

    private string PrintableWord(string word, Style style)
    {
        var printed = new StringBuilder(word.Length);
        foreach (Rune rune in word.EnumerateRunes())
        {
            bool found = Typeface.Find(rune.Value, style.Bold) is not null;
            printed.Append(found ? rune.ToString() : "?");
            if (!found || Scripts.IsRightToLeft(rune.Value) || Scripts.NeedsShaping(rune.Value))
            {
                (found ? unshaped : unprintable).Add($"\"{string.Concat(word.EnumerateRunes().Take(QuotedLength)).Trim(Punctuation)}\"");
            }
        }

        return printed.ToString();
    }
}
