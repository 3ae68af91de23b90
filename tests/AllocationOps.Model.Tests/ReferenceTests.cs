namespace AllocationOps.Model.Tests;

public sealed class ReferenceTests
{
    public static TheoryData<string> Names => [.. ReferenceCase.All.Select(reference => reference.Name)];

    [Fact]
    public void The_fixture_holds_22_cases() => Assert.Equal(22, ReferenceCase.All.Count);

    [Theory]
    [MemberData(nameof(Names))]
    public void Regime_bounds_and_breakpoints_match_exact_arithmetic(string name)
    {
        ReferenceCase expected = ReferenceCase.Named(name);
        Frontier frontier = Frontier.Of(expected.Problem);

        Assert.Equal(Enum.Parse<Regime>(expected.Regime, ignoreCase: true), frontier.Regime);
        Near.Equal(expected.ThetaLower, frontier.ThetaLower);
        Near.Equal(expected.ThetaUpper, frontier.ThetaUpper);
        Near.Equal([0, .. expected.Breakpoints], [.. frontier.Vertices.Select(vertex => vertex.ThetaFrom)]);
        Assert.Equal([.. frontier.Vertices.Skip(1).Select(vertex => (double?)vertex.ThetaFrom), null], frontier.Vertices.Select(vertex => vertex.ThetaTo));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_policy_matches_exact_arithmetic(string name)
    {
        ReferenceCase reference = ReferenceCase.Named(name);
        Frontier frontier = Frontier.Of(reference.Problem);

        Assert.NotEmpty(reference.Policies);
        Assert.All(reference.Policies, policy =>
        {
            Solution solution = frontier.Solve(Policy.Parse(policy.Key));
            Metrics expected = policy.Value.Metrics, actual = frontier.Problem.Score(solution.Pounds);
            Near.Equal(policy.Value.Pounds, solution.Pounds);
            Near.Equal(policy.Value.Pounds.Sum(), solution.Allocated);
            Near.Equal(
                [expected.Efficiency ?? -1, expected.Equity, expected.Utiloquity, expected.PeopleEquity],
                [actual.Efficiency ?? -1, actual.Equity, actual.Utiloquity, actual.PeopleEquity]);
        });
    }

    [Fact]
    public void The_34_counties_have_35_vertices_and_no_waste_ships_everything()
    {
        Frontier frontier = Frontier.Of(ReferenceCase.Named("nc34").Problem);
        Solution noWaste = frontier.Solve(Policy.NoWaste);
        Metrics metrics = frontier.Problem.Score(noWaste.Pounds);

        Assert.Equal(0.018261, frontier.ThetaLower, 6);
        Assert.Equal(33, frontier.ThetaUpper);
        Assert.Equal(35, frontier.Vertices.Count);
        Assert.Equal(1.83, noWaste.Theta, 2);
        Assert.Equal(2_838_584, noWaste.Allocated);
        Assert.Equal(1, metrics.Efficiency);
        Assert.Equal(0.9064, metrics.Equity, 4);
    }
}
