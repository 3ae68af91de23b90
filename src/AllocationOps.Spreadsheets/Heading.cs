using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets;

/// <summary>A header taken apart: "Avg. Need (kg/week)" is the key "need", a unit and a rate. Keys are lower case, without spaces.</summary>
internal sealed partial class Heading
{
    private const int Longest = 200;

    /// <summary>Headers that do not say what they count.</summary>
    public static readonly string[] Quantities = ["quantity", "qty", "amount", "quantityreceived", "qtyreceived"];

    private static readonly Regex RateWords = new($"(?<![a-z]){Measures.RatePattern}", RegexOptions.CultureInvariant);

    // "G Weight" is gross and not grams, so the shortest units count only at the end.
    private static readonly Regex UnitWords = new($"(?<![a-z])(?!(g|t|mt) +[a-z])({Measures.WeightPattern})(?![a-z])", RegexOptions.CultureInvariant);

    private readonly string exact;
    private readonly string withUnit;
    private readonly string withoutRemark;

    public Heading(string text)
    {
        string words = text.Length > Longest ? "" : Spaced(text);
        exact = words.Replace(" ", "");
        withoutRemark = text.Length > Longest ? "" : KeyOf(Remark().Replace(text, ""));
        Scale = Thousands().IsMatch(words) ? 1000 : 1;
        Days = Measures.DaysIn(RateWords.Match(words).Groups["span"].Value);
        words = RateWords.Replace(Thousands().Replace(words, " "), " ");

        // The last unit is the one meant in "Pounds (kg)".
        Unit = UnitWords.Matches(words).Select(match => Measures.PoundsIn(match.Value)).LastOrDefault();
        words = Noise().Replace(words, " ");
        Bare = UnitWords.Replace(words, "").Replace(" ", "");
        withUnit = Bare.Length == 0 && Unit is not null ? (Days is null ? "pounds" : "poundsperperiod") : UnitWords.Replace(words, "pounds").Replace(" ", "");
    }

    /// <summary>The key without unit, rate and words such as "total".</summary>
    public string Bare { get; }

    /// <summary>The pounds in the unit that it names.</summary>
    public decimal? Unit { get; }

    /// <summary>The days in the rate that it names.</summary>
    public decimal? Days { get; }

    /// <summary>1,000 for a column "in thousands".</summary>
    public decimal Scale { get; }

    public bool IsOnlyAMeasure => Bare.Length == 0 && (Unit is not null || Days is not null || Scale != 1);

    public static string KeyOf(string text) => Spaced(text).Replace(" ", "");

    /// <summary>How well it names the field, lower being better, or null if it does not.</summary>
    public int? Rank(Field field)
    {
        int? Of(string key, int penalty) => field.Ranks.TryGetValue(key, out int rank) ? (rank * 4) + penalty : null;

        // A remark after an amount may change its meaning, as in "Capacity (pallets)". After a text or a date it cannot.
        return Of(exact, 0) ?? field.Type switch
        {
            FieldType.Weight => Of(withUnit, Unit is null or 1 ? 1 : 2) ?? Of(Bare, Unit is null or 1 ? 1 : 2),
            FieldType.Count => Unit is null ? Of(Bare, 1) : null,
            _ => Unit is null ? Of(withoutRemark, 1) : null,
        };
    }

    private static string Spaced(string text)
    {
        string plain = Ascii.IsValid(text) ? text : string.Concat(
            CellText.Clean(text).Normalize(NormalizationForm.FormKD).Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));
        plain = WordStarts().Replace(plain, " ").ToLowerInvariant()
            .Replace("(#)", " lb ").Replace("(s)", "s").Replace("#", " no ").Replace("/", " per ")
                .Replace("%", " percent ").Replace("$", " dollars ").Replace("'", "");
        return Gaps().Replace(plain, " ").Trim();
    }

    [GeneratedRegex("(?<=[a-z]{2})(?=[A-Z][a-zA-Z])")]
    private static partial Regex WordStarts();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Gaps();

    [GeneratedRegex(@"\s*[(\[/].*", RegexOptions.Singleline)]
    private static partial Regex Remark();

    /// <summary>Not a plain 1000, nor the end of 25,000.</summary>
    [GeneratedRegex(@"\b(thousands?|(x ?|in )1 ?000s?|1 ?000s|1 ?000(?= (lbs?|pounds|kgs?|people)\b)|(?<![0-9] )000s?)\b")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"\b(total|estimated?|est|approx|average|avg|current|number|num|no|of|in|the|agency|(?<=\w )required$|optional|(fy ?)?20[0-9]{2})\b")]
    private static partial Regex Noise();
}
