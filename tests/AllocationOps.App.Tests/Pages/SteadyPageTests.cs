using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class SteadyPageTests : StaffSite
{
    private const string Simulate = "/history/simulate";

    [Fact]
    public async Task A_manager_turns_on_a_steady_supply_sees_the_reserve_and_releases_it()
    {
        Assert.Contains("Each period alone Catch-up Steady supply Both Limit in hindsight", await Manager.WordsAsync(Simulate));
        Assert.Contains("Steady supply On, 28 days", await ChangeAsync($"{Simulate}?handler=steady", ("on", "on")));
        Test.AddLot("OLD", 300, lot => (lot.Date, lot.Expires) = (lot.Date.AddDays(-7), lot.Date.AddDays(-3)));
        Test.Allocate();

        Assert.Contains("of food that keeps is reserved for the visits up to Jan 24, 2027", await Manager.WordsAsync(Week));
        Assert.Contains("Reserved for later", await Manager.WordsAsync("/stock"));
        Assert.True(Test.InForce().Sum() < 1000);

        await ChangeAsync($"{Week}/revise?kind=top-up", ("releaseReserve", "on"));
        await ChangeAsync($"{Week}/release", ("revision", "2"));
        Assert.Equal([200, 600, 1200], Test.InForce());
        Assert.Contains("Staff released the reserve", await Manager.WordsAsync($"{Week}/food"));
    }

    [Fact]
    public async Task The_command_compares_the_settings_and_draws_them()
    {
        string chart = Path.Combine(Test.Scratch, "year.svg");
        JsonElement result = (await Test.Allocops("simulate", "--json", "--chart", chart)).Json;

        Assert.Equal(
            ["alone", "catch-up", "steady", "both", "limit"],
            result.GetProperty("scenarios").EnumerateArray().Select(scenario => scenario.GetProperty("kind").GetString()));
        Assert.Contains("Need met in each week", await File.ReadAllTextAsync(chart));
        Assert.Equal(2000, Test.OnHand());
    }
}
