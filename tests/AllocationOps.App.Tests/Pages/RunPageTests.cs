using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class RunPageTests : StaffSite
{
    [Fact]
    public async Task Changes_are_drafts_until_released_and_only_the_draft_that_was_seen_is_released()
    {
        Test.Allocate();

        string pinned = await ChangeAsync($"{Week}/agency?id=River&handler=pin", ("pounds", "300"), ("reason", "Small van"));
        Assert.Contains("River Pantry Set by staff 600 300 -300", pinned);
        Assert.Contains("Town Pantry Supply ran out 1,200 1,500 +300", pinned);
        Assert.DoesNotContain("Hill", pinned);
        await ChangeAsync($"{Week}/agency?id=Hill&handler=leaveOut", ("reason", "Flooded"));
        Assert.Equal([200, 600, 1200], Test.InForce());
        Assert.Contains("2026-W52,3,draft,Town,Town Pantry,RICE", await Manager.GetStringAsync($"{Week}/files/allocations.csv"));
        Assert.Contains("now at revision 3, not 2", await Manager.RefusedAsync($"{Week}/release", ("revision", "2")));

        await ChangeAsync($"{Week}/release", ("revision", "3"), ("mail", "on"));
        Assert.Equal([0, 300, 1700], Test.InForce());

        await ChangeAsync($"{Week}/agency?id=Hill&handler=lift");
        Assert.Contains("Revision 3 of 2026-W52 stays in force", await ChangeAsync($"{Week}/cancel", ("revision", "4")));
        Test.AddLot("BEANS", 100);
        Assert.Contains("1,700 1,800 +100", await ChangeAsync($"{Week}/revise?kind=top-up"));
        await ChangeAsync($"{Week}/cancel", ("revision", "5"));
        await ChangeAsync($"{Week}/cancel", ("revision", "3"));
        Assert.Equal(2100, Test.OnHand());
        Assert.Contains("Week of December 21, 2026 Cancelled", await Manager.WordsAsync("/runs"));
    }

    [Fact]
    public async Task A_refusal_keeps_what_was_typed_and_names_the_consoles_own_remedy()
    {
        Test.AddLot("OLD", 400, lot => lot.Date = new DateOnly(2026, 12, 14));
        Test.Allocate(period: "2026-W51");
        const string Pin = "/runs/2026-W51/agency?id=Hill&handler=pin";

        string over = await Manager.RefusedAsync(Pin, ("pounds", "150"), ("reason", "Took more"));

        Assert.Contains("then tick “Change it anyway” to revise", over);
        Assert.Contains("value=\"Took more\"", over);
        Assert.Contains("is not an amount of pounds", await Manager.RefusedAsync(Pin, ("pounds", "1,5"), ("reason", "Took more")));
        Assert.Contains("100 150 +50", await ChangeAsync(Pin, ("pounds", "150"), ("reason", "Took more"), ("force", "on")));
    }

    [Fact]
    public async Task Shares_are_searched_sorted_and_paged()
    {
        Test.Import(ImportKind.Agencies, "name,demand\n" + string.Concat(Enumerable.Range(1, 60).Select(number => $"Café {number},{number}\n")));
        Test.Allocate();

        async Task<string[]> NamesAsync(string query) =>
            [.. Regex.Matches(await Manager.ReadAsync(Week + query), @"agency\?id=[^>]*>([^<]*)").Select(match => match.Groups[1].Value)];

        Assert.Equal(["Café 1", "Café 2"], (await NamesAsync("?sort=nonsense&p=-4"))[..2]);
        Assert.Equal(["Café 60", "Café 6"], await NamesAsync("?q=cafe+6&sort=-need"));
        Assert.Equal(["Hill Pantry"], await NamesAsync("?q=at+capacity"));
        Assert.Equal(13, (await NamesAsync("?p=99")).Length);
    }

    [Fact]
    public async Task A_runs_files_download_and_an_unknown_one_is_not_found()
    {
        Test.Allocate();

        using var zip = new ZipArchive(new MemoryStream(await Manager.GetByteArrayAsync($"{Week}/files/agencies.zip")));

        Assert.Equal(["Hill.pdf", "River.pdf", "Town.pdf"], zip.Entries.Select(entry => entry.Name));
        Assert.Contains("Food RICE", PrintedPdf.Text(await Manager.GetByteArrayAsync($"{Week}/files/pick-list.pdf")));
        foreach (string address in new[] { $"{Week}/files/agency.pdf?id=Nobody", $"{Week}/files/x", $"{Week}?revision=9", "/runs/2026-W01", "/runs/soon", "/stock/lot" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await Manager.GetAsync(address)).StatusCode);
        }
    }

    [Fact]
    public async Task Home_says_what_the_next_run_will_do_and_counts_only_food_that_keeps_until_then()
    {
        Test.Allocate();
        Test.AddLot("MILK", 300, lot => lot.Expires = new DateOnly(2026, 12, 27));
        Test.AddLot("BEANS", 500);

        string home = await Manager.WordsAsync("/");
        Assert.Contains("For the week of December 28, 2026. It will be released by itself. 500 lb is on hand", home);
        Assert.Contains("300 lb expires within 7 days", home);

        await ChangeAsync("/runs/new", ("span", "week"), ("day", "2026-12-30"));
        Assert.Contains("That period has a draft, which only a manager can release", await Manager.WordsAsync("/"));
    }

    [Fact]
    public async Task Failed_mail_shows_at_home_and_is_sent_again()
    {
        Test.Allocate();
        await Wait.Until(() => Test.MailCounts() == (0, 3, 0));
        Test.FailMailTo("River");

        Assert.Contains("1 message could not be delivered", await Manager.WordsAsync("/"));
        Assert.Contains("river@example.org Revision 1 Failed", await Manager.WordsAsync($"{Week}/mail"));
        await ChangeAsync($"{Week}/mail?handler=failed");
        Assert.Contains("Queued 1 message", await ChangeAsync($"{Week}/mail?handler=resend", ("agency", "Hill")));
        await Wait.Until(() => Test.MailCounts() == (0, 4, 0));
    }

    [Fact]
    public async Task A_new_total_replaces_a_receipt_and_a_bad_one_stores_none()
    {
        Test.Allocate();
        (string hill, string town) = ("collected[48696c6c]", "collected[546f776e]");
        await ChangeAsync($"{Week}/receipt?id=Hill", ("pounds", "50"), ("date", "2026-12-21"));

        Assert.Contains("value=\"150\"", await Manager.RefusedAsync($"{Week}/receipts", (hill, "150"), (town, "5000")));
        Assert.Contains("Recorded 2 receipts", await ChangeAsync($"{Week}/receipts", (hill, "150"), (town, "1,000")));

        Assert.Equal([150, 1000], Test.Bank.Store.Read(db => db.Receipts.OrderBy(row => row.AgencyId).ToList()).Select(row => row.Pounds.Value));
    }

    [Fact]
    public async Task Each_visit_is_shown_and_marked_by_itself_even_after_a_cancellation()
    {
        Test.Import(ImportKind.Agencies, "id,days\nHill,Mon; Thu\n");
        Test.Allocate();
        const string Receipts = $"{Week}/receipt?id=Hill";
        Assert.Contains("Hill Pantry Comes Dec 21, 24", await Manager.WordsAsync(Week));
        Assert.Contains("Thursday, December 24: 100 lb Expected", await Manager.WordsAsync($"{Week}/agency?id=Hill"));

        Assert.Contains("December 21 Did not come", await ChangeAsync($"{Receipts}&handler=didNotCome", ("visit", "2026-12-21")));
        Assert.Equal(100, Test.OnHand());
        Assert.Contains("December 21 Expected", await ChangeAsync($"{Receipts}&handler=undo", ("visit", "2026-12-21")));
        await ChangeAsync($"{Week}/cancel", ("revision", "1"));
        Assert.Contains("December 21 Collected", await ChangeAsync($"{Receipts}&handler=collected", ("visit", "2026-12-21")));
        Assert.Contains("for the visit of Dec 24", await ChangeAsync(Receipts, ("pounds", "30"), ("visit", "2026-12-24")));
        Assert.Equal(1870, Test.OnHand());
    }

    [Fact]
    public async Task The_preview_follows_the_stock_and_starts_at_a_saved_rule_that_is_between_its_points()
    {
        // Holding back 5% of 2,000 lb.
        Assert.Contains("In use Food shipped 1,900 lb", await ChangeAsync("/policy?handler=save", ("policy", "max-waste=5%")));
        Test.AddLot("BEANS", 1000);
        Assert.Contains("In use Food shipped 2,850 lb", await Manager.WordsAsync("/policy"));
        Assert.Contains("is not a policy", await Manager.RefusedAsync("/policy?handler=save", ("policy", "generous")));
        Assert.Contains("It comes from the settings", await ChangeAsync("/policy?handler=reset"));
    }

    [Fact]
    public async Task History_sums_a_range_and_names_who_is_behind()
    {
        Test.AddLot("OLD", 400, lot => lot.Date = new DateOnly(2026, 12, 14));
        Test.Allocate(period: "2026-W51");
        Test.Allocate();

        // The network met 2,400 of 8,000 lb; 30% of Hill's 2,000 lb is 600, and it got 100 + 200.
        Assert.Contains("Hill Pantry 300 15% 300 At capacity", await Manager.WordsAsync("/history/served"));
        Assert.Contains("Dec 2026 2,400 0 30%", await Manager.WordsAsync("/history?by=month"));
        Assert.Contains("Got 100 lb in 1 run", await Manager.WordsAsync("/history?agency=Hill&to=2026-12-20"));
        Assert.Contains("2026-W52,2026-12-21,2026-12-27,1,2000,2000", await Manager.GetStringAsync("/history?handler=csv"));
        Assert.Contains("Hill Pantry Capacity 20% to 50%", await Manager.WordsAsync("/history/advice"));
        using HttpResponseMessage backwards = await Manager.GetAsync("/history?from=2026-12-21&to=2026-01-01&handler=csv");
        Assert.Contains("Swap the two", await backwards.Content.ReadAsStringAsync());
    }
}
