using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class KilogramImportPageTests : StaffSite
{
    private const string Log = "date,product,weight\n2026-12-21,Kale,40\n";

    public KilogramImportPageTests() => Test.Set("FoodBank:Unit=kg");

    [Fact]
    public async Task A_form_shows_and_reads_kilograms_and_saving_it_unchanged_changes_nothing()
    {
        Test.AddLot("OATS", 50.01);
        string shown = Regex.Match(await Manager.ReadAsync("/stock/edit?id=OATS"), "name=\"pounds\"[^>]*value=\"([^\"]*)\"").Groups[1].Value;
        Task Save(string weight) => ChangeAsync("/stock/edit?id=OATS", ("date", "2026-12-21"), ("product", "Oats"), ("pounds", weight));

        Assert.Equal("22.68", shown);
        await Save(shown);
        Assert.Equal(50.01, Test.OnHand("OATS"));
        await Save("100");
        Assert.Equal(220.46, Test.OnHand("OATS"));
        await Save("100 lb");
        Assert.Equal(100, Test.OnHand("OATS"));
    }

    [Fact]
    public async Task An_agency_keeps_the_figures_that_were_not_changed()
    {
        await ChangeAsync("/agencies/edit?id=Hill", ("name", "Hill"), ("per", "week"), ("demand", "453.59"), ("capacity", "100"));

        var hill = Test.Bank.Store.Read(db => db.Agencies.Single(agency => agency.Id == "Hill"));
        Assert.Equal((Pounds.Whole(1000), Pounds.Of(220.46)), (hill.Demand.Value, hill.Capacity.Value));
    }

    [Fact]
    public async Task Both_previews_say_which_unit_they_assumed()
    {
        const string Assumed = "Weights with no unit, under \"weight\", were read as kilograms.";
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Log), "file", "log.csv" },
            { new StringContent(await Manager.FormTokenAsync()), "__RequestVerificationToken" },
        };
        string page = await Manager.WordsAsync($"{(await Manager.PostAsync("/upload", form)).Headers.Location}");
        string screen = (await Test.Allocops("import", "donations", Test.WriteFile("log.csv", Log), "--dry-run")).Succeeded().Out;

        Assert.Contains(Assumed, page);
        Assert.Contains("Kale 40 ", page);
        Assert.Contains(Assumed, screen);
        Assert.Contains("40 kg of Kale", screen);
    }

    [Fact]
    public async Task Held_rows_and_exports_are_in_kilograms_and_json_in_pounds()
    {
        Test.HoldRow("Bakery");

        Assert.Contains("54.43 kg of Bread", await Manager.WordsAsync("/stock/held"));
        Assert.Contains("54.43", (await Test.Allocops("held")).Out);
        Assert.Contains("weight_kg", await Manager.GetStringAsync("/stock?handler=export"));
        Assert.Contains("demand_kg", await Manager.GetStringAsync("/agencies?handler=export"));
        Assert.Contains("demand_kg", (await Test.Allocops("export", "agencies")).Out);
        Assert.Equal(1000, (await Test.Allocops("export", "agencies", "--json")).Json[0].GetProperty("demand").GetDouble());
    }
}
