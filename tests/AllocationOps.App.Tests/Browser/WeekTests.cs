using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.App.Tests.Browser;

/// <summary>One week in one running console. Every page is reached by its links, from Home or the menu.</summary>
[Collection(nameof(Chromium))]
public sealed class WeekTests(Chromium chromium) : IDisposable
{
    private readonly TestBank test = new();
    private readonly Dictionary<string, MimeMessage> lastMail = [];
    private readonly List<string> warned = [];
    private Dictionary<string, Line[]> plan = [];

    public void Dispose() => test.Dispose();

    [BrowserFact]
    public async Task The_pounds_balance_and_the_mail_matches_the_plan_after_each_step_of_a_week()
    {
        (string Id, Weekdays Days)[] agencies =
        [
            ("Ash", Weekdays.Monday), ("Birch", Weekdays.Tuesday), ("Cedar", Weekdays.Wednesday),
            ("Dale", Weekdays.Thursday), ("Elm", Weekdays.Monday | Weekdays.Friday), ("Fir", Weekdays.Friday),
        ];
        Array.ForEach(agencies, one => test.AddAgency(one.Id, 800, more: agency => agency.Days = one.Days));
        test.AddLot("RICE", 1200, lot => (lot.Product, lot.Category) = ("Rice", "Grains"));
        test.AddLot("CORN", 600, lot => (lot.Product, lot.Category) = ("Corn", "Vegetables"));
        test.AddLot("PB", 720, lot => (lot.Product, lot.Category, lot.CasePounds) = ("Peanut butter", "Protein", Pounds.Whole(12)));
        await using TestSite site = await TestSite.StartAsync(test);

        // A sign-in does not last overnight.
        Func<Tab, Task>[] days = [MondayAsync, TuesdayAsync, WednesdayAsync, ThursdayAsync];
        foreach (Func<Tab, Task> day in days)
        {
            await using (Tab tab = await chromium.SignInAsync(site))
            {
                await day(tab);
            }

            test.AdvanceDays(1);
        }

        await NextMondayAsync(site);
    }

    private async Task MondayAsync(Tab tab)
    {
        await tab.ClickAsync("Make a run");
        await tab.ClickAsync("Make the draft");
        await ReleaseAsync(tab);
        Assert.Equal(6, (await CheckAsync(received: 2520)).Length);

        await tab.GoAsync("Home");
        await tab.ClickAsync("Collected: Ash Pantry");
        await tab.Control("Undo: Ash Pantry").WaitForAsync();
        Assert.Empty(await CheckAsync(received: 2520));
    }

    private async Task TuesdayAsync(Tab tab)
    {
        await tab.ClickAsync("Did not come: Birch Pantry");
        await tab.SeesAsync("Its food is back in stock");
        Assert.Empty(await CheckAsync(received: 2520));
        Assert.Equal(420, test.OnHand());

        await tab.ClickAsync("Add a donation");
        await tab.FillAsync("Product", "Beans");
        await tab.FillAsync("Category", "Legumes");
        await tab.Page.FillAsync("#box-id", "BEANS");
        await tab.Page.FillAsync("#box-pounds", "400");
        await tab.ClickAsync("Add the donation");
        await tab.GoAsync("Home");
        await tab.SeesAsync("820 lb of new or uncollected food");
        await tab.CheckAsync("week-tuesday");
        await tab.ClickAsync("Share it out");
        await tab.ClickAsync("Make the draft");
        await ReleaseAsync(tab);
        Assert.Equal(["Birch", "Cedar", "Dale", "Elm", "Fir"], await CheckAsync(received: 2920));
    }

    private async Task WednesdayAsync(Tab tab)
    {
        await tab.ClickAsync("Collected: Cedar Pantry");
        await tab.Control("Undo: Cedar Pantry").WaitForAsync();
        await tab.ClickAsync("Record a hand-out");
        await tab.Page.SelectOptionAsync("#box-agency", "Birch");
        await tab.Page.SelectOptionAsync("#box-food", "Rice");
        await tab.FillAsync("Pounds", "60");
        await tab.ClickAsync("Record it");
        await tab.ClickAsync("Yes, record it");
        await tab.SeesAsync("Recorded 60 lb of Rice");
        Assert.Single(await CheckAsync(received: 2920));

        await tab.GoAsync("Home");
        await tab.ClickAsync("See who gets what");
        await tab.ClickAsync("Fir Pantry");
        await tab.UnfoldAsync("Change its food");
        await tab.FillAsync("Rice (RICE)", "0");
        await tab.Page.GetByLabel("Food to add").SelectOptionAsync("BEANS");
        await tab.FillAsync("Pounds to add", "30");
        await tab.Page.GetByLabel("Take it from").SelectOptionAsync("Dale");
        await tab.FillAsync("Why it changes", "It has rice left.");
        await tab.ClickAsync("Save and tell the agency");
        await tab.SeesAsync("Revision 4 is released");
        Assert.Equal(["Dale", "Fir"], await CheckAsync(received: 2920));

        StockReport.Row corn = test.Stock().Lots.Single(row => row.Lot == "CORN");
        await tab.GoAsync("Stock");
        await tab.ClickAsync("Count");
        await tab.FillAsync("Pounds of Corn", $"{(corn.OnHand + corn.AwaitingPickup.GetValueOrDefault()).Value - 20}");
        await tab.ClickAsync("Preview the count");
        await tab.SeesAsync("Check the differences");
        await tab.ClickAsync("Post the count");
        await tab.SeesAsync("20 lb missing");
        Assert.Single(await CheckAsync(received: 2920, writtenOff: 20));
    }

    private async Task ThursdayAsync(Tab tab)
    {
        await tab.GoAsync("Stock");
        await tab.ClickAsync("Recalls");
        await tab.ClickAsync("Start a recall");
        await tab.FillAsync("Product", "peanut");
        await tab.ClickAsync("Find the lots");
        await tab.ClickAsync("See who is affected");
        await tab.SeesAsync("awaiting pickup");
        await tab.FillAsync("Why, and what", "May contain glass. Throw it away.");
        await tab.CheckAsync("week-recall");
        await tab.ClickAsync("Recall it and warn them");
        await tab.SeesAsync("have not answered");
        Assert.Equal(["Dale", "Elm", "Fir"], await CheckAsync(received: 2920, writtenOff: 20));

        // Dale may have come this morning. Birch never took any, and Fir comes tomorrow.
        string[] elm = plan["Elm"].Any(line => line.Product == "Peanut butter") ? ["Elm"] : [];
        Assert.Equal(["Ash", "Cedar", "Dale", .. elm], warned.Order());
        Assert.DoesNotContain(plan.Values.SelectMany(lines => lines), line => line.Product == "Peanut butter" && line.Visit >= test.Bank.Today);
    }

    private async Task NextMondayAsync(TestSite site)
    {
        int notices = warned.Count;
        test.AddLot("OATS", 900, lot => lot.Product = "Oats");
        test.AdvanceDays(3);
        await Wait.Until(
            () => test.Bank.Store.Read(db => RunLookup.Released(db, test.Request().Period)) is not null,
            meanwhile: () => test.Time.Advance(TimeSpan.FromSeconds(1)));
        Assert.Equal(6, (await CheckAsync(received: 3820, writtenOff: 20)).Length);
        Assert.DoesNotContain(plan.Values.SelectMany(lines => lines), line => line.Product == "Peanut butter");
        Assert.Equal((test.OnHand("PB"), notices), (test.OnHand(), warned.Count));

        await using Tab tab = await chromium.SignInAsync(site);
        await tab.SeesAsync("The recall of Peanut butter needs answers");
        await tab.CheckAsync("week-next-monday");
    }

    private static async Task ReleaseAsync(Tab tab)
    {
        await tab.ClickAsync("Release…");
        await tab.ClickAsync("Release");
        await tab.SeesAsync("The Mail tab shows who has been told");
    }

    /// <summary>Checks the balance and the mail. Returns the agencies that the last step sent a list to, in order.</summary>
    private async Task<string[]> CheckAsync(double received, double writtenOff = 0)
    {
        StockReport stock = test.Stock();
        Pounds traced = stock.Lots.SelectMany(row => test.Trace(row.Lot)).Total(row => row.Pounds);
        Assert.Equal((received, writtenOff), (stock.Received.Value, stock.WrittenOff.Value));
        Assert.Equal(stock.Allocated, traced);
        Assert.Equal(received, (traced + stock.WrittenOff + stock.OnHand).Value);

        Dictionary<string, Line[]> before = plan;
        plan = PlanInForce();
        string[] mailed = await ReadMailAsync();
        Assert.All(mailed, agency => Assert.False(before.GetValueOrDefault(agency, []).SequenceEqual(plan[agency]), $"{agency} had no news."));
        foreach ((string agency, Line[] lines) in plan)
        {
            MimeMessage mail = lastMail[agency];
            IEnumerable<string> planned = lines.Where(line => line.Visit >= DateOnly.FromDateTime(mail.Date.DateTime))
                .Select(line => $"{agency}: {line.Pounds} {line.Product}");
            Assert.Equal(planned.Order(), Listed(mail).Select(food => $"{agency}: {food}").Order());
        }

        return mailed;
    }

    private static IEnumerable<string> Listed(MimeMessage mail) =>
        Regex.Matches(mail.TextBody, @"^- ([^:\n]+): (?:\d+\scases? \()?([\d,]+)\slb", RegexOptions.Multiline)
            .Select(row => $"{double.Parse(row.Groups[2].Value, CultureInfo.InvariantCulture)} {row.Groups[1].Value}");

    private Dictionary<string, Line[]> PlanInForce()
    {
        StoredRun run = test.Bank.Store.Read(db => StoredRun.Load(db, RunLookup.Released(db, test.Request().Period)));
        return run.Allocations.ToDictionary(
            share => share.AgencyId,
            share => run.LinesByVisit(share.AgencyId).Select(line => new Line(line.Visit, run.Lots[line.LotId].Product, line.Pounds.Value)).ToArray());
    }

    private async Task<string[]> ReadMailAsync()
    {
        // The worker may be partway through a message.
        await test.SendMail();
        await Wait.Until(() => test.Bank.Store.Read(db =>
            db.Set<OutboxMessage>().All(message => message.State == MailState.Sent || message.State == MailState.Dropped)));
        List<string> mailed = [];
        foreach (MimeMessage mail in await test.CollectMail())
        {
            string agency = plan.Keys.Single(id => mail.To.ToString().StartsWith($"{id}@", StringComparison.OrdinalIgnoreCase));
            if (mail.Subject.StartsWith("Recall", StringComparison.Ordinal))
            {
                warned.Add(agency);
            }
            else
            {
                lastMail[agency] = mail;
                mailed.Add(agency);
            }
        }

        return [.. mailed];
    }

    private sealed record Line(DateOnly? Visit, string Product, double Pounds);
}
