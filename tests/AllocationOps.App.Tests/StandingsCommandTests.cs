using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.App.Tests.Pages;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class StandingsCommandTests
{
    [Fact]
    public async Task The_command_the_route_and_the_pages_show_who_is_behind_and_what_catch_up_moved()
    {
        using var test = new TestBank("Fairness:CatchUpDays=365");
        DateOnly monday = test.Bank.Today;
        test.AddAgency("Hill", 1000, more: agency => agency.Overrides.Add(
            new AgencyOverride { AgencyId = "Hill", From = monday, To = monday.AddDays(6), Capacity = Pounds.Zero, Per = Cadence.Weekly }));
        test.AddAgency("River", 1000);
        test.AddLot("RICE", 800);
        test.Allocate();
        test.AdvanceDays(7);
        test.AddLot("OATS", 800);
        JsonElement run = (await test.Allocops("run", "--json")).Json;
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient program = site.WithToken(test, Role.Viewer), viewer = await site.SignedInAsync(Role.Viewer);

        JsonElement standings = (await test.Allocops("standings", "--json")).Json;

        Assert.Equal([100, -100], run.GetProperty("allocations").EnumerateArray().Select(share => share.GetProperty("catchUp").GetDouble()));
        JsonElement hill = standings.GetProperty("agencies")[0];
        Assert.Equal((300, "2027-01-24"), (hill.GetProperty("behind").GetDouble(), hill.GetProperty("levelBy").GetString()));
        Assert.True(JsonElement.DeepEquals(standings, JsonElement.Parse(await program.GetStringAsync("/api/v1/standings"))));
        Assert.Matches("1 agency is behind.*Hill Pantry ?Closed, Dec 21.*300.*Jan 24", await viewer.WordsAsync("/history/catch-up"));
        Assert.Contains("Catch-up moved 100 lb to 1 agency", await viewer.WordsAsync("/runs/2026-W53"));
        Assert.Contains("We have added 100 lb to make up for your closure.", await viewer.WordsAsync("/runs/2026-W53/agency?id=Hill"));
    }
}
