using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

/// <summary>The words for weights and for lengths of time, in lower case.</summary>
internal static class Measures
{
    private const decimal Kilogram = Formatter.PoundsPerKilogram;

    private static readonly Dictionary<string, decimal> Weights = Spelt(
        (1m, "lb|lbs|pound|pounds|#|libras"),
        (Kilogram, "kg|kgs|kilo|kilos|kilogram|kilograms|kilogramme|kilogrammes"),
        (Kilogram / 1000, "g|gram|grams"),
        (1m / 16, "oz|ounce|ounces"),
        (100m, "cwt"),
        (2000m, "ton|tons|short ton|short tons|us ton|us tons"),
        (2240m, "long ton|long tons"),
        (Kilogram * 1000, "t|mt|tonne|tonnes|metric ton|metric tons|metric tonne|metric tonnes"));

    // A month counts as 30 days, so a year is twelve of those.
    private static readonly Dictionary<string, decimal> Spans = Spelt(
        (1m, "day|days|d|night"), (7m, "week|weeks|wk|w"), (14m, "fortnight|other week|2 weeks|two weeks"),
        (30m, "month|months|mo|mth|mon"), (90m, "quarter|qtr"), (360m, "year|yr|annum"));

    private static readonly Dictionary<string, decimal> Rates = Spelt(
        (1m, "daily|nightly"), (7m, "weekly|wkly"), (14m, "biweekly|bi-weekly|bi weekly|fortnightly"),
        (30m, "monthly"), (90m, "quarterly"), (360m, "yearly|annual|annually"));

    /// <summary>Regular expressions for each kind of word.</summary>
    public static string WeightPattern { get; } = Pattern(Weights);

    public static string RatePattern { get; } = $@"(?:(?:/|\b(?:per|a|each|every)\b)\s*(?<span>{Pattern(Spans)})|(?<span>{Pattern(Rates)}))(?![a-z])";

    public static decimal? PoundsIn(string unit) => Weights.TryGetValue(unit, out decimal pounds) ? pounds : null;

    public static decimal? DaysIn(string span) => Spans.TryGetValue(span, out decimal days) || Rates.TryGetValue(span, out days) ? days : null;

    /// <summary>A lookup from each spelling to its meaning. Spellings are split by "|".</summary>
    public static Dictionary<string, T> Spelt<T>(params IEnumerable<(T Meaning, string Spellings)> words) =>
        words.SelectMany(word => word.Spellings.Split('|').Select(spelling => (spelling, word.Meaning))).ToDictionary();

    private static string Pattern(Dictionary<string, decimal> words) => string.Join('|', words.Keys.OrderByDescending(word => word.Length));
}
