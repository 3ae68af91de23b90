using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class ReportCommandTests
{
    [Fact]
    public async Task Reports_writes_a_pdf_for_each_agency_and_the_papers_for_staff()
    {
        using var test = new TestBank();
        test.AddAgency("007", 100);
        test.AddAgency("../summary", 100);
        test.AddAgency("summary", 100);
        test.AddLot("L1", 150);
        (await test.Allocops("run", "--no-mail")).Succeeded();
        string folder = Path.Combine(test.Scratch, "new", "reports");

        JsonElement written = (await test.Allocops("reports", "2026-W52", "--out", folder, "--json")).Json;

        Dictionary<string, string> agencies = written.GetProperty("agencies").Deserialize<Dictionary<string, string>>();
        Assert.Equal("007.pdf", agencies["007"]);
        Assert.Equal(
            agencies.Values.Concat(["summary.pdf", "pick-list.pdf", "pick-list.xlsx"]).Order(),
            Directory.GetFiles(folder).Select(Path.GetFileName).Order());
        Assert.All(agencies, agency =>
            Assert.Contains($"{agency.Key} Pantry Your food", PrintedPdf.Text(File.ReadAllBytes(Path.Combine(folder, agency.Value)))));
        Assert.Contains("Allocation summary", PrintedPdf.Text(File.ReadAllBytes(Path.Combine(folder, "summary.pdf"))));

        Outcome notAFolder = await test.Allocops("reports", "--out", Path.Combine(folder, "007.pdf"));
        Assert.Equal(2, notAFolder.ExitCode);
        Assert.Contains("cannot be used as a folder", notAFolder.Error);
    }

    [Fact]
    public async Task A_period_with_no_run_is_bad_input_and_makes_no_folder()
    {
        using var test = new TestBank();
        string folder = Path.Combine(test.Scratch, "reports");

        Outcome outcome = await test.Allocops("reports", "2026-W52", "--out", folder);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("2026-W52 has no run", outcome.Error);
        Assert.False(Directory.Exists(folder));
    }
}
