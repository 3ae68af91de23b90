namespace AllocationOps.Model.Tests;

public sealed class RankingTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    [InlineData(41)]
    [InlineData(3000)]
    [InlineData(100_001)]
    public void Any_values_are_ranked_as_a_comparison_sort_ranks_them(int count)
    {
        var random = new Random(count);
        Func<double>[] kinds =
        [
            random.NextDouble,
            () => 0.25,
            () => random.Next(4),
            () => Math.Pow(10, random.Next(-320, 309)) * random.Next(-1, 2),
            () => random.Next(50) == 0 ? 0 : 0.3 + (random.Next(1000) * Math.Pow(10, -random.Next(8, 18))),
        ];
        Assert.All(kinds, kind =>
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => kind())];
            int[] order = new int[count];
            Ranking.Of(values, order);

            Assert.True(values.Order().SequenceEqual(order.Select(position => values[position])));
            Assert.Equal(count, order.Distinct().Count());
        });
    }
}
