using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Agencies;

/// <summary>The days on which an agency comes as a rule, before closures and changes to single visits.</summary>
internal sealed class UsualDays(Weekdays weekdays, IReadOnlyList<VisitRule> rules)
{
    public static readonly UsualDays Any = new(Weekdays.None, []);

    public Weekdays Weekdays => weekdays;

    public IReadOnlyList<VisitRule> Rules => rules;

    public static UsualDays Of(Agency agency) => new(agency.Days, [.. Lists.Split(agency.OtherDays).Select(VisitRule.Parse)]);

    public void StoreIn(Agency agency) => (agency.Days, agency.OtherDays) = (weekdays, Lists.Join(rules.Select(rule => $"{rule}")));

    /// <summary>In no order. A day on which two rules fall is listed twice.</summary>
    public IEnumerable<DateOnly> Between(DateOnly from, DateOnly to)
    {
        int dayCount = weekdays == Weekdays.None ? 0 : to.DayNumber - from.DayNumber + 1;
        return Enumerable.Range(from.DayNumber, dayCount).Select(DateOnly.FromDayNumber)
            .Where(day => weekdays.HasFlag(day.DayOfWeek.Weekday()))
            .Concat(rules.SelectMany(rule => rule.Between(from, to)));
    }

    public bool Contains(DateOnly day) => Between(day, day).Any();

    public bool FallInEvery(Cadence period) => period == Cadence.Daily
        ? weekdays.Each().Count() == 7
        : weekdays != Weekdays.None || rules.Any(rule => rule.FallsInEvery(period));

    /// <summary>The days from one visit to the next, on average. Null if the calendar does not show it.</summary>
    public decimal? MeanGap()
    {
        int[] dates = [.. rules.OfType<VisitRule.Once>().Select(once => once.Day.DayNumber).Distinct().Order()];
        decimal visitsADay = (weekdays.Each().Count() / 7m) + rules.Sum(rule => rule switch
        {
            VisitRule.Monthly monthly => 1m / (monthly.Week == 5 ? 90 : 30),
            VisitRule.EveryFewWeeks every => 1m / (7 * every.Weeks),
            _ => 0,
        });
        return visitsADay > 0 ? 1 / visitsADay : dates.Length > 1 ? (dates[^1] - dates[0]) / (dates.Length - 1m) : null;
    }

    /// <summary>"Monday and the 2nd Tuesday of the month". Empty for any day.</summary>
    public string InWords(Formatter format)
    {
        IEnumerable<string> monthly = rules.OfType<VisitRule.Monthly>().GroupBy(
            rule => rule.Day, (day, same) => $"the {Words.Series([.. same.Select(rule => rule.Ordinal)], most: 6)} {day} of the month");
        IEnumerable<string> intervals = rules.OfType<VisitRule.EveryFewWeeks>()
            .Select(rule => $"{rule.First.DayOfWeek} every {rule.Weeks} weeks from {format.Day(rule.First)}");
        IEnumerable<string> dates = rules.OfType<VisitRule.Once>().Select(rule => format.Day(rule.Day));
        return Words.Series([.. weekdays.Each().Select(day => $"{day}"), .. monthly, .. intervals, .. dates], most: 12);
    }

    /// <summary>As the days column has it: "Mon; 2nd Tue".</summary>
    public override string ToString() =>
        Lists.Join(weekdays.Each().Select(day => day.ToString()[..3]).Concat(rules.Select(rule => $"{rule}")));
}
