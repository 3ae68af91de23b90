using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Runs;

/// <summary>Visits in a few words, for staff.</summary>
internal static class VisitWords
{
    private const int MostDaysListed = 3;

    /// <summary>One period's visits: "Dec 21, 24", or a count where there are many.</summary>
    public static string Days(IReadOnlyList<DateOnly> visits, Formatter format) => visits.Count switch
    {
        0 => "any day",
        > MostDaysListed => $"{visits.Count} days from {format.ShortDay(visits[0])}",
        _ => string.Join(", ", visits.Select((day, at) => at > 0 && day.Month == visits[at - 1].Month ? $"{day.Day}" : format.ShortDay(day))),
    };

    public static string Of(VisitState state) => state switch
    {
        VisitState.Collected => "Collected",
        VisitState.DidNotCome => "Did not come",
        VisitState.Passed => "No receipt",
        _ => "Expected",
    };
}
