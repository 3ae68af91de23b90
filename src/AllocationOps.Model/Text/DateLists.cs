using System.Globalization;

namespace AllocationOps.Model.Text;

/// <summary>A few dates as one <see cref="Lists"/> text, in order: "2027-03-08; 2027-03-11".</summary>
internal static class DateLists
{
    public static DateOnly[] Split(string text) =>
        [.. Lists.Split(text).Select(day => DateOnly.ParseExact(day, "O", CultureInfo.InvariantCulture))];

    public static string Join(IEnumerable<DateOnly> days) =>
        Lists.Join(days.Distinct().Order().Select(day => day.ToString("O", CultureInfo.InvariantCulture)));
}
