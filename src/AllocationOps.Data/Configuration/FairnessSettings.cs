namespace AllocationOps.Data.Configuration;

internal sealed class FairnessSettings
{
    private const int MostCatchUpDays = 3650;
    private const int MostSteadyDays = 365;

    /// <summary>How far back a shortfall is made good. 0 turns catch-up off.</summary>
    public int CatchUpDays { get; init; }

    /// <summary>Under catch-up, the least part of its usual share that an agency keeps.</summary>
    public double Floor { get; init; }

    /// <summary>How far ahead food that keeps is spread. 0 turns that off.</summary>
    public int SteadyDays { get; init; }

    public IEnumerable<SettingProblem> Problems()
    {
        if (CatchUpDays is < 0 or > MostCatchUpDays)
        {
            yield return new("Fairness:CatchUpDays",
                $"is {CatchUpDays}. Use a number of days from 0 (off) to {MostCatchUpDays}, such as 365.");
        }

        if (Floor is not (>= 0 and <= 1))
        {
            yield return new("Fairness:Floor", $"is {Floor}. Use a number from 0 to 1, such as 0.75.");
        }

        if (SteadyDays is < 0 or > MostSteadyDays)
        {
            yield return new("Fairness:SteadyDays",
                $"is {SteadyDays}. Use a number of days from 0 (off) to {MostSteadyDays}, such as 28.");
        }
    }
}
