using System.Text.RegularExpressions;
using AllocationOps.App.Tests.Pages;
using AllocationOps.Model;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Browser;

/// <summary>Every staff page, checked by axe and at a phone's width.</summary>
[Collection(nameof(Chromium))]
public sealed class TourTests(Chromium chromium)
{
    private const string Week = "/runs/2026-W52";

    [BrowserFact]
    public async Task Every_page_is_sound_with_nothing_stored()
    {
        using var test = new TestBank();
        await TourAsync(
            test, "empty",
            "/", "/visits", "/runs", "/runs/new", "/policy", "/agencies", "/agencies/edit", "/stock", "/stock/edit", "/stock/held", "/upload", "/history", "/mail");
    }

    [BrowserFact]
    public async Task Every_page_is_sound_with_data()
    {
        using TestBank test = await Pantries.SampleAsync();
        string lot = test.Stock().Lots.Last(row => row.OnHand > Pounds.Zero).Lot;
        await TourAsync(
            test, "full",
            "/", "/visits?date=2026-12-22", "/policy", "/policy?at=0", "/runs", Week, $"{Week}/food", $"{Week}/changes", $"{Week}/mail", $"{Week}/receipts", $"{Week}/details",
            $"{Week}/agency?id=A003", $"{Week}/receipt?id=A001", $"{Week}/revise", $"{Week}/release", $"{Week}/cancel?revision=1",
            "/agencies", "/agencies/agency?id=A001", "/agencies/edit?id=A002", "/agencies/dates?id=A002", "/stock", $"/stock/lot?id={lot}", "/stock/held",
            "/history", "/history?agency=A003", "/history/served", "/history/catch-up", "/history/advice", "/mail");
    }

    [BrowserFact]
    public async Task The_reserve_and_the_simulation_are_sound()
    {
        using TestBank test = await Pantries.SampleAsync("Fairness:SteadyDays=28");
        await TourAsync(test, "steady", "/history/simulate", $"{Week}/food", $"{Week}/revise?kind=top-up&reserve=release");
    }

    private async Task TourAsync(TestBank test, string name, params string[] addresses)
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = await site.SignedInAsync();
        await using Tab tab = await chromium.SignInAsync(site);
        foreach (string address in addresses)
        {
            await client.ReadAsync(address);
            await tab.Page.GotoAsync(address);

            // Axe passes over what is folded away.
            await tab.Page.EvaluateAsync("document.querySelectorAll('main details:not(.menu)').forEach(part => part.open = true)");
            await tab.CheckAsync(name + Regex.Replace(address, @"\W", "-").TrimEnd('-'));
        }
    }
}
