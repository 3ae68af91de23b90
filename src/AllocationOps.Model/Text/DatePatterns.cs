namespace AllocationOps.Model.Text;

/// <summary>A language's ways to write a date, as .NET patterns. The defaults are US English.</summary>
internal sealed record DatePatterns
{
    public static DatePatterns English { get; } = new();

    public string Day { get; init; } = "MMM d, yyyy";

    public string LongDay { get; init; } = "MMMM d, yyyy";

    public string FullDay { get; init; } = "dddd, MMMM d, yyyy";

    public string ShortDay { get; init; } = "MMM d";

    public string DayOfMonth { get; init; } = "MMMM d";

    public string WeekdayOfMonth { get; init; } = "dddd, MMMM d";

    public string Month { get; init; } = "MMM yyyy";

    public string LongMonth { get; init; } = "MMMM yyyy";
}
