using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Pages;

/// <summary>Whatever only looks works while a writer holds the lock. Anything that waited for it would fail after a second.</summary>
public sealed class LookingTests
{
    [Fact]
    public async Task Pages_and_routes_answer_during_a_run()
    {
        using TestBank test = Pantries.Three("Database:WaitSeconds=1");
        test.Allocate();
        test.AddLot("BEANS", 700);
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient manager = await site.SignedInAsync();
        using HttpClient program = site.WithToken(test, Role.Viewer);
        string link = test.LinkOf("Hill");
        using FoodBankDb writer = test.Another().Store.Engine.Begin(Intent.Write);

        Assert.Contains("Food shipped 700 lb", await manager.WordsAsync("/policy?on=stock"));
        string[] pages =
        [
            "/", "/policy", "/runs", "/runs/new", "/runs/2026-W52", "/runs/2026-W52/mail", "/runs/2026-W52/receipts", "/runs/2026-W52/revise",
            "/agencies", "/agencies/agency?id=Hill", "/stock", "/history", "/history/served", "/history/advice", "/mail", "/people", "/audit", link,
        ];
        foreach (string page in pages)
        {
            Assert.DoesNotContain("still locked", await manager.WordsAsync(page));
        }

        foreach (string route in new[] { "agencies", "donations", "receipts", "stock", "history", "runs/2026-W52" })
        {
            await program.GetAsync($"/api/v1/{route}").Json();
        }
    }

    [Theory]
    [InlineData("stock", "\"onHand\": 300")]
    [InlineData("history", "\"returned\": 300")]
    public async Task A_command_that_looks_leaves_housekeeping_for_later_during_a_run(string command, string settled)
    {
        using TestBank test = Pantries.Three("Database:WaitSeconds=1");
        test.Allocate();
        test.Collect("Town", 900);
        test.AdvanceDays(7);
        using (test.Another().Store.Engine.Begin(Intent.Write))
        {
            Assert.Contains("still counts as allocated", (await test.Allocops(command)).Succeeded().Error);
        }

        Assert.Contains(settled, (await test.Allocops(command, "--json")).Succeeded().Out);
    }

    [Fact]
    public async Task Doctor_checks_the_database_during_a_run()
    {
        using TestBank test = Pantries.Three("Database:WaitSeconds=1");
        using FoodBankDb writer = test.Another().Store.Engine.Begin(Intent.Write);

        Assert.Contains("Database:WaitSeconds is not above", (await test.Allocops("doctor", "--json")).Succeeded().Out);
    }

    [PostgresFact]
    public async Task Doctor_finds_a_server_that_cannot_be_written()
    {
        using TestBank test = Pantries.Three(TestBank.OnPostgres);
        test.Set($"Database:ConnectionString={test.Bank.Settings.Database.ConnectionString};Options='-c default_transaction_read_only=on'");

        Outcome doctor = await test.Allocops("doctor", "--json");

        Assert.Equal(1, doctor.ExitCode);
        Assert.Contains("is read-only", doctor.Out);
    }

    [Theory]
    [InlineData(420)]
    [InlineData(1020, "Planning:TimeLimitSeconds=900")]
    [InlineData(5, "Database:WaitSeconds=5")]
    public void Changes_outwait_the_longest_plan_unless_told_otherwise(int seconds, params string[] settings)
    {
        using var test = new TestBank(settings);
        Assert.Equal(seconds, test.Bank.Settings.Database.WaitSeconds);
    }
}
