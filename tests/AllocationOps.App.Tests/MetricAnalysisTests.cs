using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class MetricAnalysisTests : IDisposable
{
    private readonly TestBank test = new("FoodBank:Unit=kg");

    private string File => test.WriteFile("a.csv", "id,demand (kg),capacity (kg)\nA,5000,5000\nB,10000,3000\n");

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("solve", "5,000 of 5,000 kg")]
    [InlineData("frontier", "Allocated (kg)")]
    [InlineData("compare", "No-waste gets 333 kg more to people.")]
    [InlineData("advise", "500 kg more capacity at B would")]
    public async Task The_screen_reads_and_shows_kilograms(string command, string expected)
    {
        string screen = (await test.Allocops(command, File, "--supply", "5000")).Succeeded().Out;

        Assert.Contains(expected, screen);
        Assert.DoesNotMatch(@"(?i)\blb\b|pound", screen);
    }

    [Theory]
    [InlineData("1000", 2204.6226)]
    [InlineData("1,000 kg", 2204.6226)]
    [InlineData("1000lb", 1000)]
    public async Task A_supply_may_name_its_unit_and_the_json_is_in_pounds(string supply, double pounds)
    {
        JsonElement result = (await test.Allocops("solve", File, "--supply", supply, "--json")).Json;

        Assert.Equal(pounds, result.GetProperty("supply").GetDouble(), 3);
    }
}
