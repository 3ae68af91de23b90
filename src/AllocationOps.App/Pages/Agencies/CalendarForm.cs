using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.App.Pages.Agencies;

/// <summary>The calendar picker's boxes. Together they make the text of the days column.</summary>
internal sealed record CalendarForm
{
    public const int MaxWeeks = 8;

    public string[] Days { get; init; } = [];

    /// <summary>"1st" to "5th", and "last".</summary>
    public string[] Nth { get; init; } = [];

    public string Weekday { get; init; } = "";

    public string Every { get; init; } = "";

    public string Start { get; init; } = "";

    /// <summary>Single dates, and whatever the other boxes have no room for.</summary>
    public string Others { get; init; } = "";

    public static CalendarForm Of(UsualDays usual)
    {
        VisitRule.Monthly[] monthly = [.. usual.Rules.OfType<VisitRule.Monthly>().GroupBy(rule => rule.Day).Take(1).SelectMany(rules => rules)];
        VisitRule.EveryFewWeeks? every = usual.Rules.OfType<VisitRule.EveryFewWeeks>().FirstOrDefault(rule => rule.Weeks <= MaxWeeks);
        return new CalendarForm
        {
            Days = [.. usual.Weekdays.Each().Select(day => $"{day}")],
            Nth = [.. monthly.Select(rule => rule.Ordinal)],
            Weekday = $"{monthly.FirstOrDefault()?.Day}",
            Every = $"{every?.Weeks ?? 2}",
            Start = $"{every?.First:O}",
            Others = Lists.Join(usual.Rules.Except(monthly).Where(rule => rule != every).Select(rule => $"{rule}")),
        };
    }

    public string ToText()
    {
        string monthly = (Nth, Weekday) switch
        {
            ([], "") => "",
            ([], _) => throw new InputException($"Tick which {Weekday} of the month it comes on, or set the day of the week to None."),
            (_, "") => throw new InputException($"Choose the day of the week for its monthly visits, or untick the weeks."),
            _ => $"{string.Join(" and ", Nth)} {Weekday}",
        };
        string[] parts = [.. Days, monthly, Start.Length == 0 ? "" : $"every {Every} weeks from {Start}", Others];
        return Lists.Join(parts.Where(part => part.Length > 0));
    }
}
