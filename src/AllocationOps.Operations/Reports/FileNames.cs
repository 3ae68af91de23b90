using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace AllocationOps.Operations.Reports;

/// <summary>Agencies' ids as file names, without the extension, that work on Windows, macOS and Linux alike.</summary>
internal static partial class FileNames
{
    /// <summary>At four bytes a letter, this leaves room for a suffix within the usual 255.</summary>
    private const int MostLetters = 50;

    /// <summary>The id itself where it can be. One that had to be changed gets a suffix made from it, so that it stays its own.</summary>
    public static string Safe(string id)
    {
        string name = string.Concat(id.EnumerateRunes().Take(MostLetters).Select(rune => IsAllowed(rune) ? rune.ToString() : "_"))
            .Normalize().Trim(' ', '.').TrimStart('-', '~');
        name = name.Length == 0 || WindowsDevice().IsMatch(name) ? $"_{name}" : name;
        return name == id ? name : WithSuffix(name, id);
    }

    /// <summary>A name for each id. They differ from each other and from those taken, even where capitals are ignored.</summary>
    public static Dictionary<string, string> Unique(IEnumerable<string> ids, params IEnumerable<string> taken)
    {
        var used = new HashSet<string>(taken, StringComparer.InvariantCultureIgnoreCase);
        Dictionary<string, string> names = [];
        foreach (string id in ids.OrderBy(id => Safe(id) != id).ThenBy(id => id, StringComparer.Ordinal))
        {
            string name = Safe(id);
            while (!used.Add(name))
            {
                name = WithSuffix(name, id);
            }

            names[id] = name;
        }

        return names;
    }

    private static bool IsAllowed(Rune rune) => !(rune.IsAscii && "<>:\"/\\|?*".Contains((char)rune.Value)) && Rune.GetUnicodeCategory(rune)
        is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);

    private static string WithSuffix(string name, string id) => $"{name}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)), 0, 3)}";

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
