using AllocationOps.Model;
using AllocationOps.Model.Tests;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Optimization.Tests;

public sealed class PaperLpTests
{
    [Fact]
    public void The_exact_engines_objective_is_GLOPs_between_and_on_the_breakpoints()
    {
        Frontier[] frontiers = [.. Problems.Seeded(11, 300, 15).Select(Frontier.Of).Where(frontier => frontier.Regime != Regime.Utopian)];

        Assert.True(frontiers.Count(frontier => frontier.Problem.Demands.Distinct().Count() < frontier.Problem.Count) > 100);
        Assert.All(frontiers, frontier =>
        {
            foreach (double theta in frontier.Vertices.Select(vertex => vertex.ThetaFrom).Concat([0.1, 1, 2.5, 20]))
            {
                using var lp = new PaperLp(frontier.Problem, theta);
                Assert.Equal(frontier.Problem.Objective(lp.Solve(), theta), frontier.Problem.Objective(frontier.AtTheta(theta).Pounds, theta), 1e-8);
            }
        });
    }

    [Fact]
    public void With_the_tie_rules_GLOP_gives_the_same_pounds_under_every_policy() => Assert.All(Problems.Seeded(12, 100).Select(Frontier.Of), frontier =>
    {
        foreach (Policy policy in Problems.Policies.Append(Policy.Parse("1e300")))
        {
            Assert.Equal(frontier.Solve(policy).Pounds, PaperLp.Solve(frontier, policy).Pounds, (exact, lp) => Math.Abs(exact - lp) < 1e-5);
        }
    });
}
