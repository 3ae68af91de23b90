using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>When and where an agency collects. The time and the place are users' own words, and may be empty.</summary>
internal sealed record Appointment(IReadOnlyList<DateOnly> Days, string Time, string Place)
{
    /// <summary>"When: Thursday, December 24", "Time: 9 am" and "Where: 12 Dock Road", as far as they are known.</summary>
    public IReadOnlyList<string> Lines(Localizer text)
    {
        string?[] lines =
        [
            Days.Count > 0 ? text["visit.when", ("days", string.Join(" · ", Days.Select(text.Format.WeekdayOfMonth)))] : null,
            Time.Length > 0 ? text["visit.time", ("time", Time)] : null,
            Place.Length > 0 ? text["visit.where", ("place", Place)] : null,
        ];
        return [.. lines.OfType<string>()];
    }
}
