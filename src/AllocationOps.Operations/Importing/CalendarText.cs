using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Operations.Importing;

/// <summary>Reads a calendar as people write it. What could mean two things is not read.</summary>
internal sealed partial class CalendarText
{
    private const int MaxWeeks = 52;
    private const string DateMark = "\uE000";
    private const string MonthName = @"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?";

    private static readonly Dictionary<string, int> Ordinals = Measures.Spelt(
        (1, "1st|first"), (2, "2nd|second"), (3, "3rd|third"), (4, "4th|fourth"), (5, "5th|fifth"),
        (VisitRule.Monthly.Last, "last|final"));

    private static readonly Dictionary<string, int> Counts = Measures.Spelt(
        (2, "two|other|second|2nd"), (3, "three|third|3rd"), (4, "four|fourth|4th"), (5, "five"), (6, "six"), (8, "eight"));

    private readonly List<VisitRule> rules = [];
    private Weekdays weekdays;

    private CalendarText()
    {
    }

    /// <summary>Null if it cannot be read.</summary>
    public UsualDays? Days { get; private set; }

    /// <summary>Why not, where more can be said than that it is not understood.</summary>
    public string? Problem { get; private set; }

    /// <summary>The dates as they are written, so that the order of day and month can be settled for a whole column.</summary>
    public static IEnumerable<string> DatesIn(string text) => Date().Matches(CellText.Folded(text)).Select(date => date.Value);

    public static CalendarText Read(string text, DateOrder order)
    {
        var calendar = new CalendarText();
        if (Keywords.WeekdaysOf(text) is Weekdays weekly)
        {
            calendar.Days = new UsualDays(weekly, []);
        }
        else if (text.Split([';', '\n', '|'], StringSplitOptions.RemoveEmptyEntries).All(part => calendar.Add(CellText.Folded(part), order)))
        {
            calendar.Days = new UsualDays(calendar.weekdays, [.. calendar.rules.Distinct()]);
        }

        return calendar;
    }

    private static IEnumerable<DayOfWeek> Each(Weekdays days) => Enum.GetValues<DayOfWeek>().Where(day => days.HasFlag(day.Weekday()));

    private static Weekdays? Named(string words) => Keywords.WeekdaysOf(words) is Weekdays days and not Weekdays.None ? days : null;

    private bool Fail(string problem)
    {
        Problem = problem;
        return false;
    }

    private bool Add(string part, DateOrder order)
    {
        List<DateOnly> dates = [];
        foreach (string written in DatesIn(part))
        {
            if (DateText.Of(written)?.In(order) is not DateOnly date)
            {
                return Fail($"{written} is not a date in the order {order.ToString().ToLowerInvariant()}");
            }

            dates.Add(date);
        }

        string words = Date().Replace(part, $" {DateMark} ");
        if (part.Contains(DateMark, StringComparison.Ordinal))
        {
            return false;
        }

        if (Interval().Match(words) is { Success: true } interval)
        {
            return AddInterval(interval.Groups["count"].Value, words.Remove(interval.Index, interval.Length), dates);
        }

        if (Named(Weekly().Replace(words, " ")) is Weekdays weekly)
        {
            weekdays |= weekly;
            return true;
        }

        return AddList([.. Token().Matches(MonthlyFiller().Replace(words, " ")).Select(token => token.Value)], new Queue<DateOnly>(dates));
    }

    /// <summary>"Every other Monday from 2027-01-04". The weekdays may be left out.</summary>
    private bool AddInterval(string count, string rest, List<DateOnly> dates)
    {
        int weeks = int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : count.Length == 0 ? 2 : Counts.GetValueOrDefault(count);
        if (dates is not [DateOnly first])
        {
            return Fail("it needs the date of one visit to count the weeks from");
        }

        string named = IntervalFiller().Replace(rest.Replace(DateMark, " "), " ").Trim();
        Weekdays? days = named.Length == 0 ? first.DayOfWeek.Weekday() : Named(named);
        if (days is not Weekdays known || weeks is < 2 or > MaxWeeks)
        {
            return false;
        }

        if (!known.HasFlag(first.DayOfWeek.Weekday()))
        {
            return Fail($"{first:O} is a {first.DayOfWeek}");
        }

        rules.AddRange(Each(known).Select(day => new VisitRule.EveryFewWeeks(weeks, first.AddDays((day - first.DayOfWeek + 7) % 7))));
        return true;
    }

    /// <summary>Weekdays, ordinals and dates in any mix: "Mon, 1st and 3rd Wed, 2027-01-05".</summary>
    private bool AddList(string[] tokens, Queue<DateOnly> dates)
    {
        if (tokens is [string day, _, ..] && Named(day) is not null && tokens.Skip(1).All(Ordinals.ContainsKey))
        {
            // "Tuesday (2nd and 4th)"
            tokens = [.. tokens.Skip(1), day];
        }

        List<int> weeks = [];
        bool followsMonthly = false;
        foreach ((int index, string token) in tokens.Index())
        {
            if (Ordinals.TryGetValue(token, out int week))
            {
                weeks.Add(week);
            }
            else if (token == DateMark && weeks.Count == 0)
            {
                rules.Add(new VisitRule.Once(dates.Dequeue()));
            }
            else if (token is "every" or "each")
            {
                followsMonthly = false;
            }
            else if (Named(token) is not Weekdays days)
            {
                return false;
            }
            else if (weeks.Count > 0)
            {
                if (!Enum.IsDefined(days))
                {
                    return false;
                }

                rules.AddRange(weeks.Select(nth => new VisitRule.Monthly(nth, Each(days).Single())));
                weeks.Clear();
                followsMonthly = true;
            }
            else if (tokens.ElementAtOrDefault(index + 1) == DateMark)
            {
                // In "Tuesday, January 5, 2027" the weekday is part of the date.
                if (days != dates.Peek().DayOfWeek.Weekday())
                {
                    return Fail($"{dates.Peek():O} is a {dates.Peek().DayOfWeek}");
                }
            }
            else if (followsMonthly)
            {
                return Fail($"{days} could mean every week or once a month");
            }
            else
            {
                weekdays |= days;
            }
        }

        return weeks.Count == 0 && rules.Count > 0 && tokens.Any(token => token == DateMark || Ordinals.ContainsKey(token));
    }

    [GeneratedRegex(
        @"(?<![0-9a-z])([0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}([t ][0-9]{1,2}(:[0-9]{2}){1,2})?" +
        @"|[0-9]{1,2}[-/.][0-9]{1,2}[-/.]([0-9]{4}|[0-9]{2})" +
        $"|{MonthName} [0-9]{{1,2}}(st|nd|rd|th)?,? [0-9]{{4}}" +
        $"|[0-9]{{1,2}}(st|nd|rd|th)?( of)?[- ]{MonthName}(-[0-9]{{2}}|[-, ]+[0-9]{{4}})" +
        "|[0-9]{8}|[3-6][0-9]{4})(?![0-9a-z])")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"\b((once )?every (?<count>[a-z0-9]+)[- ]?(weeks?|wks?)|every other|(every )?fortnight(ly)?|bi[- ]?weekly|alternat(e|ing))\b")]
    private static partial Regex Interval();

    [GeneratedRegex(@"\b(from|starting|starts?|beginning|begins?|since|as of|next|on|weeks?)\b|[(),:.]|(?<![a-z])[-–]")]
    private static partial Regex IntervalFiller();

    [GeneratedRegex(@"\b(weekly|every week|each week|on)\b|[():]")]
    private static partial Regex Weekly();

    [GeneratedRegex(@"\b(((of|in) )?((the|each|every|a) )?month(ly)?|the|on|and)\b")]
    private static partial Regex MonthlyFiller();

    /// <summary>A range such as "Mon-Wed" stays whole.</summary>
    [GeneratedRegex(@"[^\s,/&+().:]+")]
    private static partial Regex Token();
}
