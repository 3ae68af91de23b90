using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Testing;
using Microsoft.Playwright;

namespace AllocationOps.App.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class WishPageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task An_agency_and_staff_mark_foods_and_the_page_the_command_and_the_route_list_them()
    {
        using var test = new TestBank("Mail:Transport=off");
        test.AddAgency("A", 900, 700, agency => (agency.Name, agency.Language, agency.Excludes) = ("Despensa Lupita", "es", "Pork"));
        foreach (string[] food in new[] { "Milk/Dairy", "Yogurt/Dairy", "Squash/Produce", "Mac & cheese/Grains", "Rice/Grains", "Ham/Pork" }.Select(name => name.Split('/')))
        {
            test.AddLot(food[0], 100, lot => (lot.Product, lot.Category) = (food[0], food[1]));
        }

        test.Allocate();
        await using TestSite site = await TestSite.StartAsync(test);
        await using Tab tab = await chromium.OpenAsync(site.Url);
        static Task MarkAsync(Tab tab, string food, string mark) =>
            tab.Page.GetByRole(AriaRole.Radiogroup, new() { Name = food, Exact = true }).GetByLabel(mark).CheckAsync();

        await tab.Page.GotoAsync(test.LinkOf("A"));
        await tab.ClickAsync("Qué alimentos preferimos");
        await MarkAsync(tab, "Dairy", "Más");
        await tab.Page.GetByText("Mac & cheese, Rice").ClickAsync();
        await MarkAsync(tab, "Mac & cheese", "Menos");
        await tab.SeesAsync("Solo nuestro personal");
        await tab.CheckAsync("wishes-es");
        await tab.ClickAsync("Guardar");
        await tab.SeesAsync("Más: Dairy");

        await using Tab staff = await chromium.SignInAsync(site, Role.Manager);
        await staff.Page.GotoAsync("/agencies/agency?id=A");
        await staff.ClickAsync("Wishes");
        await MarkAsync(staff, "Pork", "Less");
        await staff.CheckAsync("wishes-staff");
        await staff.ClickAsync("Save");
        await staff.SeesAsync("Mac & cheese; Pork");
        await staff.Page.GotoAsync("/stock");
        await staff.ClickAsync("Shopping list");
        await staff.SeesAsync("Agencies with wishes: 1 of 1.");
        await staff.CheckAsync("wishes-list");

        using HttpClient program = site.WithToken(test, Role.Viewer);
        JsonElement list = (await test.Allocops("wishes", "--json")).Json, first = list.GetProperty("foods")[0];
        Assert.Equal(("Dairy", 200), (first.GetProperty("food").GetString(), first.GetProperty("allocated").GetDouble()));
        Assert.True(JsonElement.DeepEquals(list, JsonElement.Parse(await program.GetStringAsync("/api/v1/wishes"))));
    }
}
