using System.Text;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class FigurePageTests : StaffSite
{
    [Fact]
    public async Task History_counts_returned_food_once_on_its_pages_and_screens()
    {
        Test.Allocate();
        Test.Collect("Town", 900);
        Test.AdvanceDays(7);
        Test.Allocate();
        using HttpClient manager = await Site.SignedInAsync();

        Assert.Contains("Food shipped 2,000 lb of 2,000 lb on offer, not counting 300 lb that came back", await manager.WordsAsync("/history"));
        Assert.Contains("Food shipped 1,700 lb of 2,000 lb on offer", await manager.WordsAsync(Week));
        Assert.Contains("Got 1,050 lb", await manager.WordsAsync("/history?agency=Town"));
        Assert.Contains("Town Pantry 1,050", await manager.WordsAsync("/history/served"));
        Assert.Matches(@"(?s),distributed,handedOut,fromCancelledRuns,reserved\s.*,2000,0,0,0\s*$", await manager.GetStringAsync("/history?by=month&handler=csv"));
        var month = (await Test.Allocops("history", "--by", "month", "--json")).Json[0];
        Assert.Equal((2300, 2000), (month.GetProperty("allocated").GetDouble(), month.GetProperty("distributed").GetDouble()));
        Assert.DoesNotContain("2,300", (await Test.Allocops("history", "--by", "month")).Out);
    }

    [Fact]
    public async Task A_download_with_accents_starts_with_one_byte_order_mark()
    {
        Test.AddAgency("Café", 100, more: agency => agency.Email = "");
        Test.AddLot("Purée", 100);
        Test.Allocate();
        string[] downloads =
        [
            $"{Week}/files/allocations.csv", "/agencies?handler=export", "/stock?handler=export", "/history?agency=Café&handler=csv",
            "/history/served?handler=csv",
        ];
        foreach (string address in downloads)
        {
            Assert.Matches("^\uFEFF[a-z]", Encoding.UTF8.GetString(await Manager.GetByteArrayAsync(address)));
        }
    }
}
