using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

/// <summary>Food banks for the pages' tests, and ways to read what a page says.</summary>
internal static class Pantries
{
    /// <summary>Under no-waste, Hill gets its capacity of 200 lb, River 600 and Town 1,200.</summary>
    public static TestBank Three(params string[] settings)
    {
        var test = new TestBank(settings);
        test.AddAgency("Hill", 1000, capacity: 200);
        test.AddAgency("River", 1000);
        test.AddAgency("Town", 2000);
        test.AddLot("RICE", 2000);
        return test;
    }

    /// <summary>The weekly sample after some weeks, with one of each thing that can need attention.</summary>
    public static async Task<TestBank> SampleAsync(params string[] settings)
    {
        var test = new TestBank(["FoodBank:Name=Valley Food Bank", .. settings]);
        test.Import(ImportKind.Agencies, File.ReadAllText(TestBank.Sample("weekly/agencies.csv")));
        test.Import(ImportKind.Donations, File.ReadAllText(TestBank.Sample("weekly/donations.csv")));
        foreach (int week in Enumerable.Range(47, 6))
        {
            test.Allocate(request => request with { Mail = false }, $"2026-W{week}");
        }

        Resending.Shares(test.Bank, null, "A001", "test");
        Resending.Shares(test.Bank, null, "A002", "test");
        await test.SendMail();
        test.FailMailTo("A002");
        test.Collect("A001", 100);
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.Pin("A003", Pounds.Whole(100), "Its van is off the road")] });
        test.Import(ImportKind.Agencies, "id,from,to,capacity\nA001,2026-12-28,2027-01-03,0\n");
        test.HoldRow("Corner bakery");
        test.AddLot("MILK", 480, lot => (lot.Product, lot.Storage) = ("Milk", Storage.Refrigerated));
        test.Bank.Store.Write(db => Alerts.Raise(test.Bank, db, "rejected", "The file donations.csv was rejected", $"Row 4: the date is missing."));
        return test;
    }

    public static void Import(this TestBank test, ImportKind kind, string csv) =>
        Importer.Import(test.Bank, new ImportRequest(kind, $"{kind.Name()}.csv", new MemoryStream(Encoding.UTF8.GetBytes(csv)), "test"));

    /// <summary>Stores 100 lb of bread and 50 of rolls, then holds back a row that says 120 lb of bread.</summary>
    public static void HoldRow(this TestBank test, string donor)
    {
        foreach (int pounds in new[] { 100, 120 })
        {
            test.Import(ImportKind.Donations, $"date,donor,product,pounds\n2026-12-21,{donor},Bread,{pounds}\n2026-12-21,{donor},Rolls,50\n");
        }
    }

    public static void FailMailTo(this TestBank test, string agencyId) => test.Bank.Store.Write(db => db.Set<OutboxMessage>().Where(message => message.AgencyId == agencyId).ToList()
        .ForEach(message => (message.State, message.Problem, message.Reported) = (MailState.Failed, Message.Plain("550 No such mailbox."), true)));

    /// <summary>Each agency's pounds in this week's released run, in order of name.</summary>
    public static double[] InForce(this TestBank test) =>
        test.Bank.Store.Read(db => StoredRun.Load(db, RunLookup.Released(db, test.Request().Period)).Allocations.Select(row => row.Pounds.Value).ToArray());

    /// <summary>The page's HTML, once it has finished any slow reckoning.</summary>
    public static async Task<string> ReadAsync(this HttpClient client, string address)
    {
        string html;
        do
        {
            html = await client.GetStringAsync(address);
        }
        while (html.Contains("data-waiting"));
        return html;
    }

    public static async Task<string> WordsAsync(this HttpClient client, string address) => WordsOf(await client.ReadAsync(address));

    public static string WordsOf(string html) => Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(html, "<[^>]*>", " ")), @"\s+", " ");

    /// <summary>Posts a form that must be accepted and audited, and returns the words of the page that follows.</summary>
    public static async Task<string> ChangeAsync(this HttpClient client, TestBank test, string address, params (string, string)[] fields)
    {
        int Audited() => test.Bank.Store.Read(db => db.Set<AuditEntry>().Count(entry => entry.Actor == $"{Role.Manager}"));

        int before = Audited();
        using HttpResponseMessage answer = await client.SubmitAsync(address, fields);
        Assert.True(answer.StatusCode == HttpStatusCode.Redirect, WordsOf(await answer.Content.ReadAsStringAsync()));
        Assert.True(Audited() > before, $"{address} left nothing in the audit log.");
        return await client.WordsAsync($"{answer.Headers.Location}");
    }

    /// <summary>Posts a form that must be refused, and returns the HTML that says why.</summary>
    public static async Task<string> RefusedAsync(this HttpClient client, string address, params (string, string)[] fields)
    {
        using HttpResponseMessage answer = await client.SubmitAsync(address, fields);
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        return WebUtility.HtmlDecode(await answer.Content.ReadAsStringAsync()).Replace('\u00a0', ' ');
    }
}
