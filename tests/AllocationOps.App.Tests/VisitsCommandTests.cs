using System.Net;
using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.App.Tests.Pages;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class VisitsCommandTests
{
    [Fact]
    public async Task The_command_the_route_and_a_viewers_page_show_the_same_day()
    {
        using TestBank test = MondayAndThursday();
        test.Allocate();
        test.Time.Advance(TimeSpan.FromDays(3));
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient program = site.WithToken(test, Role.Viewer), viewer = await site.SignedInAsync(Role.Viewer);

        JsonElement day = (await test.Allocops("visits", "--json")).Json;
        string home = await viewer.WordsAsync("/");

        JsonElement visit = day.GetProperty("visits").EnumerateArray().Single();
        Assert.Equal(("River", 300, "expected"), ($"{visit.GetProperty("agency")}", visit.GetProperty("pounds").GetDouble(), $"{visit.GetProperty("state")}"));
        Assert.Equal("A2", visit.GetProperty("lines")[0].GetProperty("location").GetString());
        Assert.Equal("Town", day.GetProperty("anyDay")[0].GetProperty("agency").GetString());
        Assert.Equal("Hill", day.GetProperty("notCome")[0].GetProperty("agency").GetString());
        Assert.True(JsonElement.DeepEquals(day, JsonElement.Parse(await program.GetStringAsync("/api/v1/visits"))));
        Assert.Equal(HttpStatusCode.BadRequest, (await program.GetAsync("/api/v1/visits?date=Thursday")).StatusCode);
        Assert.Contains("River Pantry 10 am · 300 lb · 555-0102 · Ticket Expected", home);
        Assert.DoesNotMatch("Did not come|Overdue", home);
        Assert.Contains("River Pantry", PrintedPdf.Text(await viewer.GetByteArrayAsync("/visits/tickets.pdf?date=2026-12-24&id=River")));
    }

    [Fact]
    public async Task Out_writes_the_days_papers_and_bad_input_writes_nothing()
    {
        using TestBank test = MondayAndThursday();
        string folder = Path.Combine(test.Scratch, "dock");
        Outcome noRun = await test.Allocops("visits", "--out", folder);
        test.Allocate();
        Outcome noDate = await test.Allocops("visits", "--date", "2026-W52", "--out", folder);

        Assert.Equal((2, 2), (noRun.ExitCode, noDate.ExitCode));
        Assert.Contains("No released run covers Dec 21, 2026", noRun.Error);
        Assert.Contains("is not a date. Write it as 2026-12-21", noDate.Error);
        Assert.False(Directory.Exists(folder));

        (await test.Allocops("visits", "--date", "2026-12-24", "--out", folder)).Succeeded();

        Assert.Equal(
            ["day-sheet-2026-12-24.pdf", "pick-list-2026-12-24.xlsx", "tickets-2026-12-24.pdf", "tickets-any-day-2026-W52.pdf"],
            Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        string ticket = Assert.Single(PrintedPdf.Pages(File.ReadAllBytes(Path.Combine(folder, "tickets-2026-12-24.pdf"))));
        Assert.Contains("River Pantry (River) Thursday, December 24, 2026 · 10 am · 300 lb", ticket);
    }

    private static TestBank MondayAndThursday()
    {
        var test = new TestBank();
        test.AddAgency("Hill", 200, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("River", 300, more: agency => (agency.Days, agency.Time, agency.Phone) = (Weekdays.Thursday, "10 am", "555-0102"));
        test.AddAgency("Town", 100);
        test.AddLot("RICE", 600, lot => lot.Location = "A2");
        return test;
    }
}
