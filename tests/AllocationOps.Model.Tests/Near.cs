namespace AllocationOps.Model.Tests;

/// <summary>Equality to a relative tolerance, so an expected 0 must be exactly 0.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance = 1e-9) =>
        Assert.True(Math.Abs(expected - actual) <= tolerance * Math.Abs(expected), $"Expected {expected:R} but got {actual:R}.");

    public static void Equal(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance = 1e-9)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Equal(pair.First, pair.Second, tolerance));
    }
}
