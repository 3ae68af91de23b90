using System.Text;
using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets;

internal static partial class CellText
{
    /// <summary>Makes texts that look the same be the same: one form of each accent, plain single spaces, nothing invisible. Line breaks stay.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~') && !text.Contains("  ", StringComparison.Ordinal))
        {
            return text.Trim();
        }

        var clean = new StringBuilder(text.Length);
        char? gap = null;
        foreach (Rune letter in ColourCodes().Replace(text, "").EnumerateRunes())
        {
            if (Rune.IsWhiteSpace(letter) || Rune.IsControl(letter))
            {
                gap = gap == '\n' || letter.Value is '\n' or '\r' ? '\n' : ' ';
            }
            else if (!IsInvisible(letter.Value))
            {
                clean.Append(clean.Length > 0 ? gap : null).Append(letter.ToString());
                gap = null;
            }
        }

        return clean.ToString().Normalize();
    }

    /// <summary>For matching a keyword: lower case, with full-width letters and digits made plain.</summary>
    public static string Folded(string text) =>
        (Ascii.IsValid(text) ? text : text.Normalize(NormalizationForm.FormKC)).Replace('\n', ' ').ToLowerInvariant();

    /// <summary>A user's text in a message: in quotes, on one line, and not too long.</summary>
    public static string Quoted(string text) =>
        $"\"{(text.Length > 60 ? text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)] + "..." : text).Replace('\n', ' ')}\"";

    private static bool IsInvisible(int letter) =>
        letter is 0xAD or 0x200B or 0x200E or 0x200F or (>= 0x202A and <= 0x202E) or 0x2060 or 0xFEFF or 0xFFFE or 0xFFFF;

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex ColourCodes();
}
