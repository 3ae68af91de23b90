using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.History;

internal enum Grain
{
    Period,
    Month,
    Quarter,
    Year,
}

/// <summary>Which periods to report on, and how to sum them. A period is in the range if the day on which it counts is.</summary>
internal sealed partial record HistoryRange(DateOnly From, DateOnly To, Grain By)
{
    public static readonly HistoryRange All = new(new DateOnly(1900, 1, 1), new DateOnly(2999, 12, 31), Grain.Period);

    /// <summary>Each end is a period, a quarter such as 2026-Q4, a year, or blank.</summary>
    public static HistoryRange Parse(string? from, string? to, string? by)
    {
        Grain grain = Grain.Period;
        if (!string.IsNullOrWhiteSpace(by) && !Names.TryParse(by.Trim(), out grain))
        {
            throw new InputException($"History cannot be summed by \"{by}\". Use month, quarter or year.");
        }

        var range = new HistoryRange(Days(from).First, Days(to).Last, grain);
        return range.From <= range.To ? range : throw new InputException($"The range ends ({to}) before it starts ({from}). Swap the two.");
    }

    /// <summary>A period also counts when the whole range lies inside it, so that asking for a day finds its week.</summary>
    public bool Holds(Period period) => (From <= period.CountedOn && period.CountedOn <= To) || (period.FirstDay <= From && To <= period.LastDay);

    /// <summary>The row that a period is summed into: "2026-W52", "2026-12", "2026-Q4" or "2026".</summary>
    public string RowOf(Period period) => By switch
    {
        Grain.Period => period.ToString(),
        Grain.Month => Period.Holding(period.CountedOn, Cadence.Monthly).ToString(),
        Grain.Quarter => $"{period.CountedOn.Year}-Q{(period.CountedOn.Month + 2) / 3}",
        _ => $"{period.CountedOn.Year}",
    };

    private static (DateOnly First, DateOnly Last) Days(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return (All.From, All.To);
        }

        if (YearOrQuarter().Match(text.Trim()) is { Success: true } match)
        {
            int quarter = match.Groups["quarter"].Success ? int.Parse(match.Groups["quarter"].ValueSpan, CultureInfo.InvariantCulture) : 0;
            var first = new DateOnly(int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture), Math.Max(1, (quarter * 3) - 2), 1);
            return (first, first.AddMonths(quarter == 0 ? 12 : 3).AddDays(-1));
        }

        Period period = Period.Parse(text);
        return (period.FirstDay, period.LastDay);
    }

    [GeneratedRegex("^(?<year>19[0-9]{2}|2[0-9]{3})(-[Qq](?<quarter>[1-4]))?$")]
    private static partial Regex YearOrQuarter();
}
