using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class FileCommandTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task A_count_sheet_is_written_and_a_count_is_posted_once()
    {
        test.AddLot("RICE", 1200);
        string[] sheet = ["stock", "count-sheet", "--out", test.Scratch, "--json"];
        string count = test.WriteFile("count.csv", "lot,pounds\nRICE,1180\n");

        Assert.Equal(2, (await test.Allocops(sheet)).Json.GetProperty("files").GetArrayLength());
        Assert.Contains("may hold your figures", (await test.Allocops(sheet)).Error);
        Assert.Equal(20, (await test.Allocops("import", "count", count, "--json")).Json.GetProperty("count").GetProperty("missing").GetDouble());
        (await test.Allocops("stock", "write-off", "RICE", "--pounds", "80")).Succeeded();
        (await test.Allocops("import", "count", count)).Succeeded();
        Assert.Equal(1100, test.OnHand());
        (await test.Allocops("import", "count", count, "--again")).Succeeded();

        Assert.Equal(1180, test.OnHand());
        Assert.Equal(0, (await test.Allocops("stock", "--json")).Json.GetProperty("lots")[0].GetProperty("awaitingPickup").GetDouble());
    }

    [Fact]
    public async Task Import_and_export_speak_json_and_a_workbook_imports_again_unchanged()
    {
        string workbook = Path.Combine(test.Scratch, "out", "agencies.xlsx");

        JsonElement first = (await test.Allocops("import", "agencies", TestBank.Sample("nc34/agencies.csv"), "--json")).Json;
        JsonElement row = (await test.Allocops("--json", "export", "agencies")).Json[0];
        (await test.Allocops("export", "agencies", "--out", workbook)).Succeeded();
        JsonElement second = (await test.Allocops("import", "agencies", workbook, "--json")).Json;

        Assert.Equal((34, 0, 0),
            (first.GetProperty("added").GetInt32(), first.GetProperty("skipped").GetArrayLength(), first.GetProperty("warnings").GetArrayLength()));
        Assert.Equal(("37019", 162000), (row.GetProperty("id").GetString(), row.GetProperty("capacity").GetInt32()));
        Assert.Equal((0, 34), (second.GetProperty("updated").GetInt32(), second.GetProperty("unchanged").GetInt32()));
    }

    [Fact]
    public async Task Bad_input_names_each_file_row_column_and_remedy_and_creates_nothing()
    {
        string path = test.WriteFile("bad.csv", "id,demand\nA,-5\nB,NaN\nC,7\nC,8\n");

        Outcome outcome = await test.Allocops("import", "agencies", path, "--json");

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains("bad.csv, row 2, column \"demand\": \"-5\" is negative. Use zero or more.", outcome.Error);
        Assert.Contains("row 3, column \"demand\": \"NaN\" is not a weight. Write", outcome.Error);
        Assert.Contains("row 5, column \"id\": \"C\" is a duplicate of row 4. Give", outcome.Error);
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public async Task A_dry_run_with_reading_options_shows_the_rows_and_creates_nothing()
    {
        string path = test.WriteFile("log.csv", "When,Donor,Net,Kind\n03/11/2026,Farm,100,in\n,,50,in\n04/11/2026,Shop,9,out\n");

        Outcome outcome = await test.Allocops(
            "import", "donations", path, "--dry-run", "--map", "date=When", "--map", "pounds=Net", "--set", "unit=kg", "--where", "Kind=in", "--fill-down",
                "--date-order", "dmy");

        Assert.Contains("110.23 lb from Farm on 2026-11-03", outcome.Succeeded().Out);
        Assert.Contains("Skipped row 4: left out by --where Kind=in", outcome.Out);
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public async Task A_held_row_is_listed_and_settled()
    {
        await test.Allocops("import", "donations", test.WriteFile("log.csv", "date,product,pounds\n2026-12-21,Kale,100\n"));
        await test.Allocops("import", "donations", test.WriteFile("log.csv", "date,product,pounds\n2026-12-21,Kale,120\n"));

        Assert.Contains("allocops held replace 1", (await test.Allocops("held")).Succeeded().Out);
        Assert.Equal(2, (await test.Allocops("held", "replace", "7")).ExitCode);
        (await test.Allocops("held", "replace", "1")).Succeeded();

        Assert.Equal(120, (await test.Allocops("export", "donations", "--json")).Json.EnumerateArray().Single().GetProperty("pounds").GetInt32());
    }

    [Fact]
    public async Task Allocations_are_exported_line_by_line()
    {
        test.AddAgency("A", demand: 60);
        test.AddAgency("B", demand: 40, capacity: 0);
        test.AddLot("L1", 100);
        (await test.Allocops("run", "--no-mail")).Succeeded();

        string[] lines = (await test.Allocops("export", "allocations", "--period", "2026-W52")).Succeeded().Out.Split("\r\n");

        Assert.Equal(["2026-W52,1,released,A,A Pantry,L1,Food L1,,dry,,2027-03-21,60,,", "2026-W52,1,released,B,B Pantry,,,,,,,0,,", ""], lines[1..]);
    }

    [Fact]
    public async Task Templates_are_written_once_and_never_over_a_file()
    {
        (await test.Allocops("template", "--out", test.Scratch)).Succeeded();

        Assert.Equal(["agencies.xlsx", "count.xlsx", "donations.xlsx", "receipts.xlsx"], Directory.GetFiles(test.Scratch).Select(Path.GetFileName).Order());
        Assert.Equal(2, (await test.Allocops("template", "donations", "--out", test.Scratch)).ExitCode);
    }
}
