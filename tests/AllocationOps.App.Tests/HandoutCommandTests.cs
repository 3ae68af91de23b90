using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class HandoutCommandTests : IDisposable
{
    private readonly TestBank test = new();

    public HandoutCommandTests()
    {
        test.AddAgency("A", 100);
        test.AddLot("RICE", 300);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task A_hand_out_is_listed_traced_and_in_the_history_until_it_is_taken_back()
    {
        Assert.Contains("Recorded hand-out 1: 40 lb", (await test.Allocops("handout", "A", "RICE", "--pounds", "40")).Succeeded().Out);

        JsonElement row = (await test.Allocops("trace", "RICE", "--json")).Json.EnumerateArray().Single();
        Assert.Equal("A 2026-W52 40 collected", string.Join(' ', "agency period pounds state".Split(' ').Select(row.GetProperty)));
        Assert.Contains("Hand-out 1", (await test.Allocops("trace", "--agency", "A")).Succeeded().Out);
        Assert.Contains("RICE", (await test.Allocops("handouts")).Succeeded().Out);
        Assert.Equal(40, (await test.Allocops("history", "--json")).Json[0].GetProperty("distributed").GetDouble());
        Assert.Contains("2026-W52", (await test.Allocops("history", "--agency", "A")).Succeeded().Out);

        (await test.Allocops("handout", "--undo", "1")).Succeeded();
        Assert.Equal(0, (await test.Allocops("trace", "RICE", "--json")).Json.GetArrayLength());
    }

    [Fact]
    public async Task An_agency_that_loses_food_to_a_hand_out_is_mailed_without_a_worker()
    {
        (await test.Allocops("run")).Succeeded();

        (await test.Allocops("handout", "A", "RICE", "--pounds", $"{test.OnHand() + 10}")).Succeeded();

        Assert.Equal(2, Directory.GetFiles(test.Folder.Outbox, "*.eml", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task A_restore_names_the_hand_outs_that_the_backup_lacks()
    {
        using var onSqlite = new TestBank(TestBank.OnSqlite);
        onSqlite.AddAgency("A", 100);
        onSqlite.AddLot("RICE", 300);
        onSqlite.HandOut("A", "RICE", 10);
        string file = Path.Combine(onSqlite.Scratch, "copy.db");
        (await onSqlite.Allocops("backup", file)).Succeeded();
        onSqlite.HandOut("A", "RICE", 25);

        Assert.Contains("record them again: 25 lb of RICE to A on 2026-12-21.", (await onSqlite.Allocops("restore", file)).Succeeded().Error);
        Assert.Equal(290, onSqlite.OnHand());
    }

    [Theory]
    [InlineData("handout A RICE")]
    [InlineData("handout A RICE --pounds 301")]
    [InlineData("handout A RICE --pounds 5 --date soon")]
    [InlineData("handout --undo 9")]
    [InlineData("trace")]
    [InlineData("trace BEANS")]
    public async Task Bad_input_gets_exit_2(string command)
    {
        (int exitCode, _, _) = await test.Allocops(command.Split(' '));
        Assert.Equal((2, 300), (exitCode, test.OnHand()));
    }

    [Fact]
    public async Task The_API_and_the_console_show_a_hand_out_that_no_run_goes_with()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient api = site.Stranger();
        api.DefaultRequestHeaders.Authorization = new("Bearer", ApiTokens.Add(test.Bank, "scale", Role.Manager, null, "test").Token);

        (await api.PostAsJsonAsync("/api/v1/handouts", new { agency = "A", lot = "RICE", pounds = 40 })).EnsureSuccessStatusCode();
        foreach (string list in new[] { "trace?lot=RICE", "trace?agency=A", "handouts" })
        {
            Assert.Equal(40, (await api.GetFromJsonAsync<JsonElement>($"/api/v1/{list}"))[0].GetProperty("pounds").GetDouble());
        }

        using HttpClient console = await site.SignedInAsync();
        Assert.Contains("handed out", await console.GetStringAsync("/history"));
        Assert.Contains("handed out", await console.GetStringAsync("/history?agency=A"));

        (await api.PostAsync("/api/v1/handouts/1/undo", null)).EnsureSuccessStatusCode();
        Assert.Equal(HttpStatusCode.NotFound, (await api.PostAsync("/api/v1/handouts/1/undo", null)).StatusCode);
        Assert.Equal(300, test.OnHand());
    }
}
