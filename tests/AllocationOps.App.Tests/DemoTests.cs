using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Demo;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class DemoTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task The_demo_makes_both_histories_beside_real_data_without_touching_it_or_its_mail_server()
    {
        test.AddAgency("REAL", 100);
        test.Set("Mail:Transport=smtp", "Mail:Host=127.0.0.1", "Mail:Port=9", "Mail:From=real@example.org");
        test.AdvanceDays(100);

        Outcome first = await test.Allocops("demo", "--json");

        JsonElement[] samples = [.. first.Json.GetProperty("samples").EnumerateArray()];
        int Files(int sample, string folder, string pattern) => Directory.GetFiles(samples[sample].GetProperty(folder).GetString()!, pattern).Length;
        Assert.Equal([("2020-11", 12), ("2027-W13", 26)], samples.Select(sample => (sample.GetProperty("period").GetString(), sample.GetProperty("periods").GetInt32())));
        Assert.Equal((2_838_584, 0.9064), (samples[0].GetProperty("allocated").GetDouble(), Math.Round(samples[0].GetProperty("metrics").GetProperty("equity").GetDouble(), 4)));

        // Each county and the staff; 69 active agencies less nine with no visit that week and one with no address, and the staff.
        Assert.Equal((35, 60), (Files(0, "mail", "*.eml"), Files(1, "mail", "*.eml")));
        Assert.Equal((34 + 2, 60 + 2), (Files(0, "reports", "*.pdf"), Files(1, "reports", "*.pdf")));
        Assert.Equal(["REAL"], test.Bank.Store.Read(db => db.Agencies.Select(agency => agency.Id).ToList()));
        Assert.Equal(first.Out, (await test.Allocops("demo", "--json")).Out);
        AssertVariedBaskets(DemoBank.Open(new DataFolder(samples[1].GetProperty("data").GetString()!), test.Time));
    }

    [Fact]
    public async Task The_demo_never_clears_a_folder_that_it_did_not_make()
    {
        string kept = test.WriteFile("data/allocops-demo/notes.txt", "mine");

        Assert.Equal(2, (await test.Allocops("demo")).ExitCode);
        Assert.Equal("mine", File.ReadAllText(kept));
    }

    /// <summary>Part of the test above, since the demo is slow to make.</summary>
    private static void AssertVariedBaskets(Installation weekly)
    {
        const double linesAnAgencyInTheRelease = 7.65;
        List<StoredRun> runs = weekly.Store.Read(db =>
            db.Runs.Where(run => run.Status == RunStatus.Released).ToList().ConvertAll(run => StoredRun.Load(db, run)));
        var lines = (
            from run in runs
            from share in run.Allocations
            from line in run.LinesByVisit(share.AgencyId)
            select new { Share = share, Lot = run.Lots[line.LotId], line.Pounds }).ToList();

        Assert.InRange((double)lines.Count / lines.DistinctBy(line => line.Share).Count(), 1, 2 * linesAnAgencyInTheRelease);
        Assert.DoesNotContain(lines, line =>
            line.Lot.CasePounds is null && line.Pounds < Pounds.Whole(5) && line.Pounds != line.Lot.Offered && line.Pounds != line.Share.Pounds);
        var produce = lines.Where(line => line.Lot.Category == "Produce").GroupBy(line => line.Share.AgencyId).ToList();
        Assert.InRange(produce.Count, 55, 70);
        Assert.All(produce, agency =>
        {
            double most = agency.GroupBy(line => line.Lot.Product).Max(product => product.Sum(line => line.Pounds.Value));
            Assert.True(most <= agency.Sum(line => line.Pounds.Value) / 2, $"{agency.Key} has {most} lb of one product.");
        });
    }
}
