namespace AllocationOps.Data.Configuration;

internal enum ReleaseMode
{
    Automatic,
    Approval,
}

internal sealed class ReleaseSettings
{
    public ReleaseMode Mode { get; init; }
}

internal sealed class PlanningSettings
{
    public double TimeLimitSeconds { get; init; }

    /// <summary>A firing tops a period up once the new food is this share of what the period has allocated.</summary>
    public double TopUpPercent { get; init; }

    /// <summary>The smallest loose line worth picking. It is in pounds whatever the food bank's unit.</summary>
    public double MinLinePounds { get; init; }

    public IEnumerable<SettingProblem> Problems()
    {
        if (TimeLimitSeconds is <= 0 or > 86_400)
        {
            yield return new("Planning:TimeLimitSeconds",
                $"is {TimeLimitSeconds}. Use a number above 0 and up to 86400, such as 300.");
        }

        if (TopUpPercent < 0)
        {
            yield return new("Planning:TopUpPercent", $"is {TopUpPercent}. Use 0 or more, such as 5.");
        }

        if (MinLinePounds is not (>= 0 and <= 100))
        {
            yield return new("Planning:MinLinePounds", $"is {MinLinePounds}. Use a number from 0 to 100, such as 5.");
        }
    }
}
