using System.Net;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

/// <summary>Follows every kind of link from the home page.</summary>
public sealed class CrawlTests
{
    private const string Markup = "'><script>a()</script>/../?&#";

    [Theory]
    [InlineData(true, 26)]
    [InlineData(false, 19)]
    public async Task Every_link_works_names_stay_text_and_a_viewer_sees_no_form_that_changes_anything(bool manager, int pagesAtLeast)
    {
        using TestBank test = Hostile();
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = await site.SignedInAsync(manager ? Role.Manager : Role.Viewer);
        HashSet<string> pages = [];

        await foreach ((string address, string html) in CrawlAsync(client, "/", $"/agencies?q={Uri.EscapeDataString(Markup)}x"))
        {
            pages.Add(Regex.Replace(address, @"\?.*|2026-W\d\d", ""));
            Assert.DoesNotContain("<script>", html);
            Assert.DoesNotMatch(@" style=|<style|allocops [a-z]| --[a-z]", html);
            Assert.True(manager || Regex.Count(html, "method=\"post\"") == 1, $"{address} offers a viewer more than signing out.");
        }

        Assert.True(pages.Count >= pagesAtLeast, $"Only these were reached: {string.Join(' ', pages)}");
        Assert.Contains(Markup, await client.WordsAsync("/agencies"));
    }

    [Fact]
    public async Task No_page_of_a_metric_food_bank_speaks_of_pounds()
    {
        using TestBank test = await Pantries.SampleAsync("FoodBank:Unit=kg");
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = await site.SignedInAsync();
        List<string> slips = [], metric = [];

        await foreach ((string address, string html) in CrawlAsync(client, "/", "/stock/held", "/requests"))
        {
            IEnumerable<string> labels = Regex.Matches(html, "(?:aria-label|title|placeholder)=\"([^\"]*)").Select(label => label.Groups[1].Value);
            string words = Pantries.WordsOf($"{html} {string.Join(' ', labels)}");
            slips.AddRange(UnitSlips.In(words).Select(slip => $"{address}: {slip}"));
            metric.AddRange(words.Contains("kg") ? [address] : []);
        }

        Assert.True(slips.Count == 0, string.Join('\n', slips));
        Assert.True(metric.Count >= 20, $"Only these showed kilograms: {string.Join(' ', metric)}");
    }

    /// <summary>One page of each kind: a path, with each last parameter that some link gives it.</summary>
    private static async IAsyncEnumerable<(string Address, string Html)> CrawlAsync(HttpClient client, params string[] starts)
    {
        var waiting = new Queue<string>(starts);
        HashSet<string> kinds = [];
        while (waiting.TryDequeue(out string address))
        {
            using HttpResponseMessage answer = await client.GetAsync(address);
            Assert.True(answer.IsSuccessStatusCode, $"{address} answered {answer.StatusCode}.");
            if (answer.Content.Headers.ContentType?.MediaType != "text/html")
            {
                continue;
            }

            string html = await client.ReadAsync(address);
            yield return (address, html);
            foreach (Match anchor in Regex.Matches(html, "<a [^>]*href=\"(/[^\"]*)"))
            {
                string link = WebUtility.HtmlDecode(anchor.Groups[1].Value).Split('#')[0];
                string path = Regex.Replace(link, @"\?.*|2026-W\d\d", "");
                string kind = $"{path} {Regex.Matches(link, @"[?&](handler=\w+|\w+)").LastOrDefault()}";
                if (!Regex.IsMatch(link, "^/(account|people|api)") && kinds.Add(kind))
                {
                    waiting.Enqueue(link);
                }
            }
        }
    }

    /// <summary>A food bank where each text is markup.</summary>
    private static TestBank Hostile()
    {
        var test = new TestBank($"FoodBank:Name={Markup}");
        test.AddAgency(Markup, 1000, capacity: 200, agency => (agency.Email, agency.Programs, agency.Excludes) = ("a@example.org", Markup, $"{Markup}!"));
        test.AddAgency($"{Markup}2", 1000, more: agency => agency.Email = "");
        test.AddLot(Markup, 900, lot => (lot.Donor, lot.Category) = (Markup, Markup));
        test.Allocate();
        Receipts.Record(test.Bank, [new ReceiptEntry(test.Request().Period, Markup, Pounds.Whole(5)) { SignedBy = Markup, Lot = Markup }], Markup);
        test.Allocate(request => request with { Actor = Markup, Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.Pin(Markup, Pounds.Whole(100), Markup)] });
        test.HoldRow(Markup);
        test.FailMailTo(Markup);
        test.Bank.Store.Write(db => Alerts.Raise(test.Bank, db, "alert", Markup, $"{Markup}"));
        return test;
    }
}
