using AllocationOps.Testing;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class CalendarPickerTests(Chromium chromium)
{
    [BrowserFact]
    public async Task The_picker_shows_the_next_six_visits_with_script_and_without()
    {
        using var test = new TestBank();
        test.AddAgency("Hill", 700);
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab plain = await chromium.SignInAsync(site, script: false);
        await using Tab live = await chromium.SignInAsync(site);

        await PickAsync(plain);
        await plain.ClickAsync("Show the next visits");
        await plain.SeesAsync("Tuesday, June 8, 2027");
        Assert.Equal("", test.Bank.Store.Read(db => db.Agencies.Single().OtherDays));

        await PickAsync(live);
        await live.SeesAsync("Tuesday, June 8, 2027");
        await live.CheckAsync("calendar-picker");
        await plain.ClickAsync("Save");
        await plain.SeesAsync("The 2nd Tuesday of the month");
        await live.Page.GotoAsync("/agencies/agency?id=Hill");
        await live.CheckAsync("agency-visits");
    }

    private static async Task PickAsync(Tab tab)
    {
        await tab.Page.GotoAsync("/agencies/edit?id=Hill");
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "2nd" }).CheckAsync();
        await tab.Page.GetByLabel("Day of the week").SelectOptionAsync("Tuesday");
    }
}
