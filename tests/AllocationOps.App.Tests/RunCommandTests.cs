using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class RunCommandTests : IDisposable
{
    private readonly TestBank test = new();

    private string[] Mail => Directory.GetFiles(test.Folder.Outbox, "*.eml");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task The_county_sample_is_allocated_whole_and_mailed_only_when_asked_because_its_month_is_over()
    {
        (await test.Allocops("import", "agencies", TestBank.Sample("nc34/agencies.csv"))).Succeeded();
        (await test.Allocops("import", "donations", TestBank.Sample("nc34/donations.csv"))).Succeeded();

        Outcome first = await test.Allocops("run", "--period", "2020-11", "--json");
        JsonElement run = first.Json;
        Assert.Equal(("2020-11", 1, "released", "constrained"), (Text(run, "period"), Number(run, "revision"), Text(run, "status"), Text(run, "regime")));
        Assert.Equal((2_838_584, 2_838_584, 0), (Number(run, "supply"), Number(run, "allocated"), Number(run, "leftOver")));
        Assert.Equal((0.018261, 33, 0.9064), (Math.Round(Number(run, "thetaLower"), 6), Math.Round(Number(run, "thetaUpper"), 6), Math.Round(Number(run.GetProperty("metrics"), "equity"), 4)));
        Assert.All(run.GetProperty("allocations").EnumerateArray(), share =>
            Assert.Equal(Number(share, "pounds"), share.GetProperty("lines").EnumerateArray().Sum(line => Number(line, "pounds"))));
        Assert.Contains("--mail", first.Error);
        Assert.Empty(Mail);

        (await test.Allocops("run", "--period", "2020-11", "--mail")).Succeeded();
        (await test.Allocops("run", "--period", "2020-11", "--mail")).Succeeded();
        Assert.Equal(34, Mail.Length);
        Assert.Equal(first.Out, (await test.Allocops("--json", "show")).Out);
    }

    [Fact]
    public async Task A_draft_is_pinned_released_and_cancelled()
    {
        test.AddAgency("A", 200);
        test.AddAgency("B=2", 200);
        test.AddLot("L1", 300);

        Assert.Equal("draft", Text((await test.Allocops("run", "--draft", "--json")).Json, "status"));
        JsonElement pinned = (await test.Allocops("run", "--revise", "--pin", "B=2=120", "--reason", "Small van", "--json")).Json;
        Assert.Equal([180, 120], pinned.GetProperty("allocations").EnumerateArray().Select(share => Number(share, "pounds")));
        Assert.Empty(Mail);

        Assert.Equal("released", Text((await test.Allocops("release", "2026-W52", "--json")).Json, "status"));
        Assert.Equal(2, Mail.Length);

        Assert.Equal("cancelled", Text((await test.Allocops("cancel", "2026-W52", "--json")).Json, "status"));
        Assert.Equal(4, Mail.Length);
        (await test.Allocops("stock", "write-off", "L1", "--pounds", "20.5")).Succeeded();
        JsonElement stock = (await test.Allocops("stock", "--json")).Json;
        Assert.Equal((300, 0, 20.5, 279.5), (Number(stock, "received"), Number(stock, "allocated"), Number(stock, "writtenOff"), Number(stock, "onHand")));
    }

    [Fact]
    public async Task History_comes_as_a_table_as_csv_and_as_json_and_a_name_is_never_a_formula()
    {
        test.AddAgency("A", 200, more: agency => agency.Name = "=SUM(A1) [red]");
        test.AddLot("L1", 150);
        test.Allocate();

        Assert.Contains("=SUM(A1) [red]", (await test.Allocops("history", "--agency", "A")).Succeeded().Out);
        Assert.Contains("2026,2026-12-21,2026-12-27,1,A,'=SUM(A1) [red],200,200,150,,0.75", (await test.Allocops("history", "--agency", "A", "--by", "year", "--format", "csv")).Out);
        JsonElement row = (await test.Allocops("history", "--json")).Json.EnumerateArray().Single();
        Assert.Equal(("2026-W52", 150, 150), (Text(row, "period"), Number(row, "supply"), Number(row, "allocated")));
    }

    [Theory]
    [InlineData("run --policy fairest", "no-waste")]
    [InlineData("run --period 2026-13", "2026-W52")]
    [InlineData("run --revise", "no run to revise")]
    [InlineData("run --revise --top-up", "not both")]
    [InlineData("run --mail --no-mail", "not both")]
    [InlineData("run --pin A=5", "--reason")]
    [InlineData("run --pin A=NaN --reason x", "not an amount")]
    [InlineData("run --pin A=1,5 --reason x", "not an amount")]
    [InlineData("show", "allocops run")]
    [InlineData("release 2026-W52", "has no run")]
    [InlineData("cancel 2026-W52", "has no run")]
    [InlineData("stock write-off L9", "allocops stock")]
    [InlineData("stock write-off L1 --pounds -5", "not an amount")]
    [InlineData("history --by decade", "quarter")]
    [InlineData("history --from 2027 --to 2026", "Swap")]
    [InlineData("history --agency Z", "no agency")]
    public async Task A_mistake_exits_with_two_names_the_remedy_and_changes_nothing(string command, string expected)
    {
        test.AddAgency("A", 200);
        test.AddLot("L1", 150);

        Outcome outcome = await test.Allocops(command.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(expected, outcome.Error);
        Assert.Equal((150, false), (test.OnHand(), test.Bank.Store.Read(db => db.Runs.Any())));
    }

    [Fact]
    public async Task Commands_that_store_nothing_create_no_folder()
    {
        Assert.Equal(2, (await test.Allocops("run")).ExitCode);
        Assert.Equal(0, Number((await test.Allocops("stock", "--json")).Json, "received"));
        Assert.Equal(0, (await test.Allocops("history", "--json")).Json.GetArrayLength());

        Assert.False(Directory.Exists(test.Folder.Root));
    }

    private static string? Text(JsonElement json, string name) => json.GetProperty(name).GetString();

    private static double Number(JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
