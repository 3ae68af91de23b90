namespace AllocationOps.Model.Periods;

/// <summary>How long a period is.</summary>
internal enum Cadence
{
    Daily,
    Weekly,
    Monthly,
}

internal static class Cadences
{
    /// <summary>The days that figures scale by: every month counts as 30.</summary>
    public static int NominalDays(this Cadence cadence) => cadence switch
    {
        Cadence.Daily => 1,
        Cadence.Weekly => 7,
        _ => 30,
    };

    /// <summary>"day", "week" or "month".</summary>
    public static string Unit(this Cadence cadence) => cadence switch
    {
        Cadence.Daily => "day",
        Cadence.Weekly => "week",
        _ => "month",
    };
}
