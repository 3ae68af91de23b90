using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

public sealed class WeekPropertyTests
{
    /// <summary>
    /// The first four seeds cover both modes, with and without calendars. In 45 a repair meets a stale draft, and in 33 it
    /// follows a cancelled one. WEEK_SEEDS=200 tries more.
    /// </summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("WEEK_SEEDS") ?? "4")).Union([33, 45])];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_week_balances_keeps_its_limits_and_its_passed_visits_and_can_be_traced(int seed)
    {
        using var test = new TestBank($"Release:Mode={(seed % 2 == 0 ? "automatic" : "approval")}", "Mail:Transport=off");
        var week = new RandomWeek(test, new Random(seed), withCalendars: seed % 4 < 2 || seed % 8 >= 4);
        try
        {
            week.Live(days: 9, stepsADay: 5);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"After these steps:\n{string.Join('\n', week.Steps)}", error);
        }
    }
}
