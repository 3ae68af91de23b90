using System.Globalization;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Agencies;

/// <summary>A visit on <paramref name="Day"/>. One that was moved keeps the need of the day on which it was <paramref name="Due"/>.</summary>
internal readonly record struct Visit(DateOnly Day, DateOnly Due)
{
    private const string InPlaceOf = " for ";

    public bool IsMoved => Day != Due;

    /// <summary>Reads "2027-03-01; 2027-03-17 for 2027-03-10".</summary>
    public static Visit[] Split(string text) =>
        [.. Lists.Split(text).Select(item => item.Split(InPlaceOf)).Select(days => new Visit(Date(days[0]), Date(days[^1])))];

    public static string Join(IEnumerable<Visit> visits) => Lists.Join(visits
        .Distinct()
        .OrderBy(visit => visit.Day)
        .Select(visit => visit.IsMoved ? $"{visit.Day:O}{InPlaceOf}{visit.Due:O}" : $"{visit.Day:O}"));

    private static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);
}
