using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations;

/// <summary>The days that a list of recent events covers.</summary>
internal sealed record DaySpan(DateOnly From, DateOnly To)
{
    private const int UsualDays = 30;

    /// <summary>Each end is a date, a period or blank. By default it starts 30 days back and has no end.</summary>
    public static DaySpan Parse(Installation bank, string? from, string? to)
    {
        DateOnly? last = string.IsNullOrWhiteSpace(to) ? null : Period.Parse(to).LastDay;
        DateOnly first = string.IsNullOrWhiteSpace(from) ? (last ?? bank.Today).AddDays(-UsualDays) : Period.Parse(from).FirstDay;
        return first > last
            ? throw new InputException($"The range ends ({to}) before it starts ({from}). Swap the two.")
            : new DaySpan(first, last ?? new DateOnly(2999, 12, 31));
    }
}
