using System.Net;
using System.Text;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

public sealed class UnlikelyDateTests : StaffSite
{
    [Theory]
    [InlineData("2062-12-21", "2062-12-21 is in the future")]
    [InlineData("2016-12-21", "2016-12-21 is long before 2026-W52")]
    public async Task A_receipt_with_a_wrong_year_is_refused_by_every_route(string date, string why)
    {
        Test.Allocate();
        using HttpClient program = Site.WithToken(Test, Role.Manager);
        using var json = new StringContent(
            $$"""[{ "period": "2026-W52", "agency": "Hill", "pounds": 5, "date": "{{date}}" }]""", Encoding.UTF8, "application/json");

        AssertRefused(why, await ImportAsync("receipts", $"period,agency,pounds,date\n2026-W52,Hill,5,{date}"));
        Assert.Contains(why, await Manager.RefusedAsync($"{Week}/receipt?id=Hill", ("pounds", "5"), ("date", date)));
        await program.PostAsync("/api/v1/receipts", json).Is(HttpStatusCode.BadRequest, why);
        Assert.Equal(0, Test.Bank.Store.Read(db => db.Receipts.Count()));
    }

    [Fact]
    public async Task A_receipt_may_be_early_late_or_stored_with_a_wrong_year_already()
    {
        Test.Allocate();
        (await ImportAsync("receipts", "period,agency,pounds,date\n2026-W52,Hill,5,2026-12-18\n2026-W52,River,5,2026-12-27")).Succeeded();
        Test.Bank.Store.Write(db => db.Execute("UPDATE receipts SET date = '2062-12-21' WHERE agency_id = 'Hill'"));
        Test.AdvanceDays(30);

        (await ImportAsync("receipts", "period,agency,pounds,date\n2026-W52,Hill,7,2062-12-21\n2026-W52,Town,5,2027-01-15")).Succeeded();
        Assert.Equal(17, Test.Bank.Store.Read(db => db.Receipts.ToList()).Sum(receipt => receipt.Pounds.Value));
    }

    [Fact]
    public async Task A_donation_or_a_run_decades_ahead_is_refused()
    {
        AssertRefused("2062-12-21 is more than 2 years ahead", await ImportAsync("donations", "date,pounds\n2062-12-21,5"));
        AssertRefused("2062-W52 is more than 2 years ahead", await Test.Allocops("run", "--period", "2062-W52"));
    }

    [Theory]
    [InlineData("donations", "date,pounds,expires\n2026-12-21,5,2016-12-30", "is before the donation's date")]
    [InlineData("donations", "date,pounds,expires\n2026-12-21,5,2062-12-30", "more than 10 years after the donation")]
    [InlineData("agencies", "id,from,capacity\nHill,2062-12-28,0", "The row does nothing until then")]
    public async Task An_odd_date_that_may_be_true_gets_a_warning(string kind, string csv, string warning) =>
        Assert.Contains(warning, (await ImportAsync(kind, csv)).Succeeded().Error);

    private static void AssertRefused(string why, Outcome outcome)
    {
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(why, outcome.Error);
    }

    private Task<Outcome> ImportAsync(string kind, string csv) => Test.Allocops("import", kind, Test.WriteFile($"{kind}.csv", csv));
}
