using System.Net;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Importing;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class RecordPageTests : StaffSite
{
    [Fact]
    public async Task An_agency_is_added_edited_and_deactivated_and_adding_never_overwrites()
    {
        await ChangeAsync("/agencies/edit", ("id", "007"), ("name", "Lake"), ("demand", "1,000"), ("per", "week"), ("days", "Monday"), ("days", "Friday"));
        Assert.Contains("Need 1,000 lb a week", await Manager.WordsAsync("/agencies/agency?id=007"));
        Assert.Contains("Monday and Friday", await Manager.WordsAsync("/agencies/agency?id=007"));
        Assert.Contains("stored already", await Manager.RefusedAsync("/agencies/edit", ("name", "Lake"), ("demand", "5"), ("per", "week")));
        Assert.Contains("aria-invalid=\"true\"", await Manager.RefusedAsync("/agencies/edit?id=007", ("name", "Lake"), ("email", "lake at example.org")));

        Assert.Contains("Need 700 lb a month", await ChangeAsync("/agencies/edit?id=007", ("name", "Lake"), ("demand", "700"), ("per", "month")));
        await ChangeAsync("/agencies/agency?id=007", ("active", "no"));

        Assert.Equal([200, 600, 1200], Test.Shares(Test.Allocate()));
    }

    [Fact]
    public async Task A_closure_holds_until_it_is_removed()
    {
        (string, string)[] closure = [("from", "2026-12-21"), ("to", "2026-12-27"), ("what", "closed"), ("per", "week")];
        Assert.Contains("Closed Dec 21, 2026 to Dec 27, 2026", await ChangeAsync("/agencies/dates?id=Hill", closure));
        Assert.Contains("already has dates", await Manager.RefusedAsync("/agencies/dates?id=Hill", closure));
        Assert.Equal(0, Test.Shares(Test.Allocate())[0]);

        await ChangeAsync($"/agencies/dates?id=Hill&row={Test.Bank.Store.Read(db => db.AgencyOverrides.Single().Id)}&handler=remove");

        Assert.Equal(200, Test.Shares(Test.Revise())[0]);
    }

    [Fact]
    public async Task Donations_are_added_corrected_and_written_off()
    {
        (string, string)[] delivery = [("date", "2026-12-21"), ("product", "Beans"), ("cases", "10"), ("case_pounds", "24")];
        await ChangeAsync("/stock/edit", delivery);
        await ChangeAsync("/stock/edit", delivery);
        Assert.Equal(2000 + 240 + 240, Test.OnHand());
        Assert.Contains("There is a lot RICE already", await Manager.RefusedAsync("/stock/edit", [("id", "RICE"), .. delivery]));

        await ChangeAsync("/stock/edit?id=RICE", ("date", "2026-12-21"), ("product", "Rice"), ("pounds", "1800"));
        Assert.Contains("has 1,800 lb on hand", await Manager.RefusedAsync("/stock/lot?id=RICE&handler=writeOff", ("pounds", "1801")));
        await ChangeAsync("/stock/lot?id=RICE&handler=writeOff", ("pounds", "300"), ("reason", "Damp"));
        await ChangeAsync("/stock/lot?id=RICE&handler=undo", ("back", "100"));

        Assert.Equal(1600, Test.OnHand("RICE"));
        Assert.DoesNotContain("Beans", await Manager.WordsAsync("/stock?show=all&q=rice"));
        Assert.Contains("Beans", await Manager.WordsAsync("/stock?show=all&q=BEAN"));
    }

    [Theory]
    [InlineData("/stock/edit", "pounds", 10)]
    [InlineData("/stock/lot?id=RICE&handler=writeOff", "pounds", -10)]
    [InlineData("/stock/lot?id=RICE&handler=undo", "back", 10)]
    public async Task A_form_that_the_browser_sends_again_counts_once_and_a_fresh_one_counts_again(string address, string box, int change)
    {
        await ChangeAsync("/stock/lot?id=RICE&handler=writeOff", ("pounds", "100"));
        double before = Test.OnHand();
        Dictionary<string, string> form = new() { [box] = "10", ["date"] = "2026-12-21", ["__RequestVerificationToken"] = await Manager.FormTokenAsync() };

        using HttpResponseMessage first = await Manager.PostAsync(address, new FormUrlEncodedContent(form));
        using HttpResponseMessage again = await Manager.PostAsync(address, new FormUrlEncodedContent(form));

        Assert.Contains("This form was sent before", await again.Content.ReadAsStringAsync());
        Assert.Equal(before + change, Test.OnHand());
        await ChangeAsync(address, (box, "10"), ("date", "2026-12-21"));
        Assert.Equal(before + (2 * change), Test.OnHand());
    }

    [Fact]
    public async Task A_refused_form_can_be_sent_again_once_it_fits()
    {
        Dictionary<string, string> form = new() { ["back"] = "10", ["__RequestVerificationToken"] = await Manager.FormTokenAsync() };
        using HttpResponseMessage refused = await Manager.PostAsync("/stock/lot?id=RICE&handler=undo", new FormUrlEncodedContent(form));
        Assert.Equal(HttpStatusCode.BadRequest, refused.StatusCode);
        await ChangeAsync("/stock/lot?id=RICE&handler=writeOff", ("pounds", "100"));

        using HttpResponseMessage again = await Manager.PostAsync("/stock/lot?id=RICE&handler=undo", new FormUrlEncodedContent(form));

        Assert.Equal(2000 - 100 + 10, Test.OnHand("RICE"));
    }

    [Fact]
    public async Task A_held_row_shows_at_home_until_it_is_settled()
    {
        Test.HoldRow("Bakery");
        Assert.Contains("Some donations are held back", await Manager.WordsAsync("/"));

        await ChangeAsync("/stock/held", ("row", $"{HeldRows.List(Test.Bank).Single().Id}"), ("settlement", "replace"));

        Assert.Equal(2000 + 120 + 50, Test.OnHand());
        Assert.DoesNotContain("held back", await Manager.WordsAsync("/"));
    }

    [Fact]
    public async Task An_upload_stores_nothing_until_it_is_imported_with_the_options_that_were_previewed()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("date,product,pounds,Crates\n2026-12-21,Oats,5,100\n,Peas,5,50\n2026-12-21,Pens,5,9\n"), "file", "../log.csv" },
            { new StringContent(await Manager.FormTokenAsync()), "__RequestVerificationToken" },
        };
        string preview = $"{(await Manager.PostAsync("/upload", form)).Headers.Location}";
        string refused = Pantries.WordsOf(await (await Manager.GetAsync(preview)).Content.ReadAsStringAsync());
        Assert.Contains("tick “A blank means as above”", refused);
        Assert.Contains("Found: pounds", refused);

        preview += "&fill-down=on&skip-rows=4&map.pounds==Crates";
        Assert.Contains("Donations: 2 to add", await Manager.WordsAsync(preview));
        Assert.Equal(2000, Test.OnHand());
        await ChangeAsync(preview);

        Assert.Equal(2150, Test.OnHand());
        Assert.Empty(Directory.GetFiles(Path.Combine(Test.Folder.Root, "uploads")));
        Assert.Equal(HttpStatusCode.NotFound, (await Manager.GetAsync(preview)).StatusCode);
    }
}
