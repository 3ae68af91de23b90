using System.Globalization;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using Jeffijoe.MessageFormat;

namespace AllocationOps.Operations.Languages;

/// <summary>
/// Fills in a language's texts, which are in ICU message syntax: text["mail.hello", ("name", agency.Name)].
/// A weight is written with its unit, and a day or a period in words. Every text may also use {unit}. Safe to share between threads.
/// </summary>
internal sealed class Localizer(Language language, Formatter format)
{
    private const int MostListed = 5;

    private static readonly MessageFormatter Messages = new(useCache: true, CultureInfo.InvariantCulture, new NumberFormatter());

    public Language Language => language;

    public Formatter Format { get; } = format with { Culture = language.Culture, Dates = language.Culture.Dates };

    public string this[string key, params (string Name, object Value)[] values] => string.Concat(Parts(key, values));

    public static Localizer For(Installation bank, string? languageCode) => new(Language.Of(languageCode), bank.Format);

    /// <summary>For staff, who share some phrases with the agencies.</summary>
    public static Localizer English(Formatter format) => new(Language.English, format);

    /// <summary>Whole sentences as one paragraph, without those that are null.</summary>
    public static string Sentences(params IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());

    /// <summary>The text in pieces. A value of any other type than those above stays as it is, so that a page can put in markup.</summary>
    public IEnumerable<object> Parts(string key, params (string Name, object Value)[] values)
    {
        // MessageFormat reads quotes and braces even in the values that it puts in, so it gets only their numbers.
        Dictionary<string, object?> arguments = new() { ["unit"] = Format.Symbol };
        foreach ((int index, (string name, object value)) in values.Index())
        {
            arguments[name] = Selector(value) ?? $"\uE000{index}\uE000";
        }

        string pattern = language.Texts.GetValueOrDefault(key) ?? Language.English.Texts[key];
        string[] pieces = Messages.FormatMessage(pattern, arguments, language.Culture).Split('\uE000');
        return pieces.Select((piece, at) => at % 2 == 0 ? piece : Shown(values[int.Parse(piece, CultureInfo.InvariantCulture)].Value));
    }

    /// <summary>Bad input from an agency. Only its own page shows it, so it is worded at once.</summary>
    public InputException Refusal(string key, params (string Name, object Value)[] values) => new(Message.Plain(this[key, values]));

    public string Percent(double? ratio) => Formatter.Percent(ratio, Format.Culture);

    /// <summary>As it stands within a sentence: "the week of December 21, 2026".</summary>
    public string InWords(Period period) => period.Cadence switch
    {
        Cadence.Daily => this["period.day", ("day", Format.FullDay(period.FirstDay))],
        Cadence.Weekly => this["period.week", ("day", Format.LongDay(period.FirstDay))],
        _ => this["period.month", ("month", Format.LongMonth(period.FirstDay))],
    };

    /// <summary>As they stand within a sentence: "Monday, December 21 and Thursday, December 24".</summary>
    public string InWords(IEnumerable<DateOnly> days) => Series([.. days.Select(day => this["period.day", ("day", Format.WeekdayOfMonth(day))])]);

    /// <summary>"A, B and C", or the first few and how many more.</summary>
    public string Series(IReadOnlyList<string> items)
    {
        string First(int count) => items.Take(count).Aggregate((list, next) => this["list.comma", ("items", list), ("next", next)]);
        return items.Count switch
        {
            <= 1 => string.Concat(items),
            <= MostListed => this["list.and", ("items", First(items.Count - 1)), ("last", items[^1])],
            _ => this["list.more", ("items", First(MostListed)), ("count", items.Count - MostListed)],
        };
    }

    /// <summary>What plural and select choose by; null for a value that is only shown.</summary>
    private static object? Selector(object value) => value switch
    {
        int or long or double or decimal => value,
        bool yes => yes ? "yes" : "no",
        Basis basis => basis.Name,
        Enum choice => choice.ToString().ToLowerInvariant(),
        _ => null,
    };

    private object Shown(object value) => value switch
    {
        Pounds weight => Format.Weight(weight),
        DateOnly day => Format.Day(day),
        Period period => InWords(period),
        _ => value,
    };

    private sealed class NumberFormatter : CustomValueFormatter
    {
        public override bool TryFormatNumber(CultureInfo culture, object? value, string? style, out string? formatted)
        {
            formatted = (value as IFormattable)?.ToString("#,0.##", culture);
            return formatted is not null;
        }
    }
}
