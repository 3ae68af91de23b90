using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using AllocationOps.App.Tests.Access;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class RecallCommandTests : IDisposable
{
    private readonly TestBank test = new();

    public RecallCommandTests()
    {
        test.AddAgency("Hope", 500, more: agency => (agency.Days, agency.Phone) = (Weekdays.Monday, "555-0101"));
        test.AddAgency("Oak", 500, more: agency => agency.Days = Weekdays.Thursday);
        test.AddLot("PB/1", 200, lot => (lot.Product, lot.SupplierLot) = ("Peanut butter", "J-2291"));
        test.Allocate();
        test.AdvanceDays(1);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task The_commands_hold_recall_take_an_answer_and_print_the_record()
    {
        Assert.Equal(2, (await test.Allocops("stock", "hold", "PB/1")).ExitCode);
        Assert.Equal(2, (await test.Allocops("recall", "PB/1")).ExitCode);
        Assert.Equal(2, (await test.Allocops("recall", "PB/2", "--reason", "Glass")).ExitCode);
        Assert.Contains("Hope Pantry", (await test.Allocops("recall", "J-2291", "--dry-run")).Out);
        (await test.Allocops("stock", "hold", "PB/1", "--reason", "A complaint")).Succeeded();
        Assert.Contains("Peanut butter (on hold)", (await test.Allocops("stock")).Out);

        Assert.Contains("phone them: Hope Pantry (555-0101)", (await test.Allocops("recall", "J-2291", "--reason", "Glass")).Error);
        Assert.Equal(2, (await test.Allocops("stock", "hold", "PB/1", "--undo")).ExitCode);
        (await test.Allocops("recalls", "answer", "1", "Hope", "--pounds", "12")).Succeeded();
        Assert.Equal(12, (await test.Allocops("recalls", "--json")).Json[0].GetProperty("stillHeld").GetDouble());
        (await test.Allocops("recalls", "1", "--out", test.Scratch)).Succeeded();
        Assert.Contains("Has 12 lb", PrintedPdf.Text(await File.ReadAllBytesAsync(Path.Combine(test.Scratch, "recall-1.pdf"))));
    }

    [Fact]
    public async Task The_API_does_the_same()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient program = site.WithToken(test, Role.Manager);
        async Task<JsonElement> PostAsync(string path, object body)
        {
            using HttpResponseMessage response = await program.PostAsJsonAsync($"/api/v1/{path}", body);
            return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>();
        }

        Assert.Equal("hold", (await PostAsync("holds", new { lot = "PB/1", reason = "A complaint" })).GetProperty("lot").GetProperty("status").GetString());
        using HttpResponseMessage ended = await program.DeleteAsync("/api/v1/holds/PB%2F1");
        Assert.Equal(HttpStatusCode.OK, ended.StatusCode);

        string[] lots = ["J-2291"];
        Assert.Equal(1, (await PostAsync("recalls?dryRun=true", new { lots })).GetProperty("unanswered").GetInt32());
        using HttpResponseMessage absent = await program.GetAsync("/api/v1/recalls/1");
        Assert.Equal(HttpStatusCode.NotFound, absent.StatusCode);
        await PostAsync("recalls", new { lots, reason = "Glass" });
        Assert.Equal(0, (await PostAsync("recalls/1/answers", new { agency = "Hope", pounds = 0 })).GetProperty("unanswered").GetInt32());
        Assert.Contains("Glass", PrintedPdf.Text(await program.GetByteArrayAsync("/api/v1/recalls/1/record.pdf")));
    }
}
