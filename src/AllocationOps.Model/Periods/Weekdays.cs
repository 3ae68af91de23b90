namespace AllocationOps.Model.Periods;

/// <summary>The days on which an agency collects. None named means any day.</summary>
[Flags]
internal enum Weekdays
{
    None = 0,
    Monday = 1,
    Tuesday = 2,
    Wednesday = 4,
    Thursday = 8,
    Friday = 16,
    Saturday = 32,
    Sunday = 64,
}

internal static class WeekdaySets
{
    public static Weekdays Weekday(this DayOfWeek day) => (Weekdays)(1 << (((int)day + 6) % 7));

    public static IEnumerable<Weekdays> Each(this Weekdays days) =>
        Enum.GetValues<Weekdays>().Where(day => day != Weekdays.None && days.HasFlag(day));
}
