using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>The usual spellings of values that are words. Each reader returns null for a text that it does not know.</summary>
internal static partial class Keywords
{
    private static readonly HashSet<string> Nothings =
        ["", "n/a", "na", "n.a", "-", "--", "---", "–", "—", "?", "null", "unknown", "tbd", "tba", "not applicable", "(blank)"];

    private static readonly HashSet<string> Dittos =
        new(["\"", "''", "〃", "”", "“", "ditto", "do.", "-do-", "same", "as above", "same as above"], StringComparer.OrdinalIgnoreCase);

    private static readonly Dictionary<string, bool> Answers = Measures.Spelt(
        (true, "yes|y|true|t|1|1.0|x|✓|✔|☑|on|active|open|current|si|sí|oui|ja"),
        (false, "no|n|false|f|0|0.0|✗|☐|off|inactive|not active|closed|suspended|paused|on hold|former|non|nein"));

    private static readonly Dictionary<string, Storage> Storages = Measures.Spelt(
        (Storage.Dry, "dry|d|ambient|shelf|shelf stable|non perishable|nonperishable|dry goods|dry storage|room temperature|room temp|pantry"),
        (Storage.Refrigerated, "refrigerated|r|ref|refr|refrig|refrigerator|refrigerate|refrigeration|fridge|cooler|cool|cold|chilled|chill|chiller"),
        (Storage.Frozen, "frozen|f|frz|fzn|froz|freezer|freeze"));

    private static readonly Dictionary<string, Weekdays> Days = Measures.Spelt(
        (Weekdays.Monday, "m|mo|mon|monday|mondays"),
        (Weekdays.Tuesday, "tu|tue|tues|tuesday|tuesdays"),
        (Weekdays.Wednesday, "w|we|wed|weds|wednesday|wednesdays"),
        (Weekdays.Thursday, "r|th|thu|thur|thurs|thursday|thursdays"),
        (Weekdays.Friday, "f|fr|fri|friday|fridays"),
        (Weekdays.Saturday, "sa|sat|saturday|saturdays"),
        (Weekdays.Sunday, "su|sun|sunday|sundays"),
        (Weekdays.Monday | Weekdays.Wednesday | Weekdays.Friday, "mwf"),
        (Weekdays.Tuesday | Weekdays.Thursday, "tth|tuth"),
        (Weekdays.Saturday | Weekdays.Sunday, "weekend|weekends"),
        (Weekdays.Monday | Weekdays.Tuesday | Weekdays.Wednesday | Weekdays.Thursday | Weekdays.Friday, "weekday|weekdays"));

    public static string Word(string text) => CellText.Folded(text).TrimEnd('.');

    /// <summary>"n/a" and its like.</summary>
    public static bool IsNothing(string text) => text.Length == 0 || (text.Length < 16 && !char.IsAsciiDigit(text[0]) && Nothings.Contains(Word(text)));

    public static bool IsNothingOrNone(string text) => IsNothing(text) || Word(text) is "none" or "no";

    public static bool IsDitto(string text) => Dittos.Contains(text);

    public static bool IsSpreadsheetError(string text) => text.StartsWith('#') && SpreadsheetError().IsMatch(text);

    public static bool? YesOrNo(string text) => Answers.TryGetValue(Word(text), out bool yes) ? yes : null;

    public static Storage? StorageOf(string text) => Storages.TryGetValue(Word(text).Replace('-', ' '), out Storage storage) ? storage : null;

    /// <summary>The days in "week", "Weekly" or "per week".</summary>
    public static decimal? SpanOf(string text) => Measures.DaysIn(BeforeSpan().Replace(Word(text), "").Replace("-", ""));

    /// <summary>"visit", "per pickup" and their like.</summary>
    public static bool IsVisit(string text) =>
        BeforeSpan().Replace(Word(text), "") is "visit" or "pickup" or "pick-up" or "pick up" or "collection" or "delivery";

    public static Weekdays? WeekdaysOf(string text)
    {
        string list = Word(text);
        if (list is "any" or "any day" or "all" or "daily" or "every day" or "everyday")
        {
            return Weekdays.None;
        }

        Weekdays all = Weekdays.None;
        foreach (string item in DaySeparators().Split(RangeMarks().Replace(list, "-")).Where(item => item.Length > 0))
        {
            Weekdays[] ends = [.. item.Split('-').Select(Days.GetValueOrDefault)];
            if (ends.Contains(Weekdays.None) || (ends.Length == 2 && !ends.All(Enum.IsDefined)))
            {
                return null;
            }

            // "Mon-Fri" is a range, and "Mon-Wed-Fri" a list.
            all = ends.Aggregate(all, (sum, day) => sum | day);
            for (Weekdays day = ends[0]; ends.Length == 2 && day != ends[1]; day = day == Weekdays.Sunday ? Weekdays.Monday : (Weekdays)((int)day << 1))
            {
                all |= day;
            }
        }

        return all;
    }

    /// <summary>Items are split by semicolons or line breaks, or by commas where there is neither.</summary>
    public static string ListOf(string text) => Lists.Join(text
        .Split(text.AsSpan().ContainsAny(';', '\n') ? [';', '\n'] : [',', '|'], StringSplitOptions.TrimEntries)
        .Where(item => !IsNothingOrNone(item))
        .Distinct(StringComparer.OrdinalIgnoreCase));

    [GeneratedRegex("^#(N/A|REF!|VALUE!|DIV/0!|NAME[?]|NUM!|NULL!|SPILL!|CALC!|ERROR!|NOT CALCULATED|##+)$")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex("^(per |a |each |every |1 |/ ?)")]
    private static partial Regex BeforeSpan();

    [GeneratedRegex(@"\.? ?[-–] ?| (to|through|thru) ")]
    private static partial Regex RangeMarks();

    [GeneratedRegex(@"[;,/&+|. ]|\b(?:and|or|every)\b")]
    private static partial Regex DaySeparators();
}
