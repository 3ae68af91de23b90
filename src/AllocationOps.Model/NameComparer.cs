using System.Globalization;
using System.Text;

namespace AllocationOps.Model;

/// <summary>
/// Takes two names for one when only the way they were typed differs: case, spacing, the style of quotes and dashes,
/// or the Unicode form. Accents and punctuation still count. It is for matching only, so nothing stored depends on it.
/// </summary>
internal sealed class NameComparer : IEqualityComparer<string>
{
    public static readonly NameComparer Instance = new();

    public bool Equals(string? x, string? y) =>
        x is null || y is null ? x == y : Plain(x).Equals(Plain(y), StringComparison.OrdinalIgnoreCase);

    public int GetHashCode(string obj) => Plain(obj).GetHashCode(StringComparison.OrdinalIgnoreCase);

    private static string Plain(string name)
    {
        bool isPlain = !name.AsSpan().ContainsAnyExceptInRange(' ', '~') && !name.Contains('`') && !name.Contains("  ");
        if (isPlain)
        {
            return name.Trim();
        }

        // Marks go first, because normalizing would turn an acute accent typed as an apostrophe into a space and an accent.
        string normalized = string.Concat(name.EnumerateRunes().Select(PlainMark)).Normalize(NormalizationForm.FormKC);
        return string.Join(' ', normalized.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static string PlainMark(Rune letter) => letter.Value switch
    {
        '`' or '´' or '‘' or '’' or '‚' or '‛' or '′' or '‹' or '›' or 'ʹ' or 'ʻ' or 'ʼ' or '｀' => "'",
        '“' or '”' or '„' or '‟' or '″' or '«' or '»' => "\"",
        '−' => "-",
        _ when Rune.IsWhiteSpace(letter) => " ",
        _ => Rune.GetUnicodeCategory(letter) switch
        {
            UnicodeCategory.DashPunctuation => "-",
            UnicodeCategory.Format or UnicodeCategory.Control or UnicodeCategory.OtherNotAssigned => "",
            _ => letter.ToString(),
        },
    };
}
