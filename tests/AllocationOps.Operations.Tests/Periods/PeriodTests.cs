using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Tests.Periods;

public sealed class PeriodTests
{
    [Theory]
    [InlineData("2026-12-21", "2026-12-21", "2026-12-21", "2026-12-22")]
    [InlineData("2026-W53", "2026-12-28", "2027-01-03", "2027-W01")]
    [InlineData("2026-W01", "2025-12-29", "2026-01-04", "2026-W02")]
    [InlineData("2028-02", "2028-02-01", "2028-02-29", "2028-03")]
    public void A_period_knows_its_days_and_the_next(string text, string first, string last, string next)
    {
        Period period = Period.Parse(text);

        Assert.Equal((text, first, last, next), ($"{period}", $"{period.FirstDay:O}", $"{period.LastDay:O}", $"{period.Next}"));
        Assert.Equal(period, period.Next.Previous);
    }

    [Theory]
    [InlineData("2027-W53")]
    [InlineData("2026-13")]
    [InlineData("2026-02-30")]
    [InlineData("12/21/2026")]
    [InlineData("")]
    public void What_is_no_period_is_refused_with_the_three_ways_to_write_one(string text) =>
        Assert.Contains("2026-W52", Assert.Throws<InputException>(() => Period.Parse(text)).Message);
}
