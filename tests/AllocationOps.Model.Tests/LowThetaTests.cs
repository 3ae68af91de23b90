using AllocationOps.Model.Text;

namespace AllocationOps.Model.Tests;

public sealed class LowThetaTests
{
    private static readonly Frontier TwoAgencies = Frontier.Of(new Problem([5, 10], [5, 3], 5));

    [Theory]
    [InlineData("efficient")]
    [InlineData("theta=0.1")]
    public void A_theta_below_no_waste_says_what_it_costs_and_who_gets_nothing(string policy) => Assert.Equal(
        "This policy favours small agencies: it takes 3 lb from larger ones and ships no more food than no-waste. Equity is 0.500 against 0.929. "
        + "One agency with 67% of the need gets nothing: Large. Use the policy no-waste unless you mean this.",
        LowTheta.Warning(TwoAgencies, TwoAgencies.Solve(Policy.Parse(policy)), ["Small", "Large"]).ToString());

    [Theory]
    [InlineData("no-waste")]
    [InlineData("theta=0.5")]
    [InlineData("equitable")]
    [InlineData("max-waste=5%")]
    public void From_no_waste_upwards_there_is_no_warning(string policy) =>
        Assert.Null(LowTheta.Warning(TwoAgencies, TwoAgencies.Solve(Policy.Parse(policy)), ["Small", "Large"]));

    [Fact]
    public void Efficient_starves_three_of_the_34_counties()
    {
        Frontier frontier = Frontier.Of(ReferenceCase.Named("nc34").Problem);
        string warning = LowTheta.Warning(frontier, frontier.Solve(Policy.Efficient), [.. Enumerable.Range(1, 34).Select(i => $"C{i}")]).ToString();

        Assert.Contains("3 agencies with 30% of the need get nothing: C31, ", warning);
    }
}
