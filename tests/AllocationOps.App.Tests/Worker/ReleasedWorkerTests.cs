using System.Net;
using AllocationOps.Data.Records;
using AllocationOps.Testing;
using Quartz;

namespace AllocationOps.App.Tests.Worker;

/// <summary>
/// The fixture is the dump of a made-up food bank on which version 1.0.0 ran "serve", "token add" and "link make"
/// on 2026-12-23. The token and the link are the ones that it printed.
/// </summary>
public sealed class ReleasedWorkerTests
{
    private const string Token = "allocops_957598a0340f166191c96429eac59b6ef897cddb5cdf454b";
    private const string Link = "/link/QQ.1801897712.a25fa435291cdb9eb23fbda188a7f657";

    [PostgresFact]
    public async Task The_releases_clustered_jobs_load_and_fire_and_keep_their_type_names()
    {
        using TestBank test = Released();
        List<string> stored = JobTypes(test);
        Assert.Equal(2, stored.Count);
        Assert.All(stored, name => Assert.True(typeof(IJob).IsAssignableFrom(Type.GetType(name)), $"{name} is gone."));
        test.AddLot("rice", 60);

        await using (RunningWorker worker = await RunningWorker.StartAsync(test, "2026-12-28T02:00:01Z"))
        {
            await Wait.Until(() => worker.Log.Contains("Allocated 60 of 60 lb for 2026-W53"));
        }

        // A worker of the release may still be in the cluster, and must load what this one stored.
        Assert.Equal(stored, JobTypes(test));
    }

    [PostgresFact]
    public async Task The_releases_agency_link_and_API_token_work()
    {
        using TestBank test = Released();
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = site.Stranger();

        Assert.Contains("Alder Pantry", await client.GetStringAsync(Link));
        Assert.Equal(HttpStatusCode.Unauthorized, (await client.GetAsync("/api/v1/agencies")).StatusCode);
        client.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        Assert.Contains("Alder Pantry", await client.GetStringAsync("/api/v1/agencies"));
    }

    private static TestBank Released()
    {
        var test = new TestBank(TestBank.OnPostgres);
        test.Sql(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "ReleasedWorker", "postgres.sql")));
        return test;
    }

    private static List<string> JobTypes(TestBank test) =>
        [.. test.Bank.Store.Read(db => db.Column<string>("SELECT job_class_name FROM qrtz_job_details ORDER BY job_name"))];
}
