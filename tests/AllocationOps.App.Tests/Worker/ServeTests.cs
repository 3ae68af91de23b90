using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.App.Tests.Worker;

public sealed class ServeTests : IDisposable
{
    private readonly TestBank test = new("FoodBank:TimeZone=America/New_York", "Mail:Staff=staff@example.org");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Left_alone_the_worker_imports_allocates_and_mails_each_county_its_PDF()
    {
        using var server = new RealSmtp();
        test.Set([.. server.Settings, "Schedule:Cadence=monthly", "Schedule:Cron=* * * * * ?"]);
        test.DropInInbox("1 gifts.csv", File.ReadAllText(TestBank.Sample("nc34/donations.csv")).Replace("2020-11", "2026-12"));
        test.DropInInbox("2 counties.csv", File.ReadAllText(TestBank.Sample("nc34/agencies.csv")));

        await using (RunningWorker worker = await RunningWorker.StartAsync(test, "2026-12-21T12:00Z"))
        {
            await Wait.Until(() => server.Received.Count >= 35);
            Assert.Equal("""200 {"status":"ok","database":"ok","run":"ok","mail":"ok"}""", await worker.HealthAsync());
        }

        JsonElement run = (await test.Allocops("show", "--json")).Json;
        Assert.Equal(("2026-12", 2_838_584), (run.GetProperty("period").GetString(), run.GetProperty("allocated").GetDouble()));
        foreach (JsonElement share in run.GetProperty("allocations").EnumerateArray())
        {
            MimeMessage mail = Assert.Single(server.Received, message => message.Subject!.EndsWith($"({share.GetProperty("name")})", StringComparison.Ordinal));
            Assert.Contains($"{share.GetProperty("pounds").GetDouble():N0} lb", mail.PdfText());
        }

        Assert.Equal("staff@example.org", server.Received.Last().To.ToString());
        Assert.Equal((0, 35, 0), test.MailCounts());
        Assert.Equal(["1 gifts.csv", "2 counties.csv"], test.InboxFiles("done"));
    }

    [Fact]
    public async Task The_night_that_has_no_two_o_clock_is_allocated_and_the_next_firings_are_logged()
    {
        test.Set("Schedule:Cadence=daily");
        AddFood();
        test.Time.SetUtcNow(DateTimeOffset.Parse("2027-03-14T06:00Z"));
        Firings.Arm(test.Bank);

        await using RunningWorker worker = await RunningWorker.StartAsync(test, "2027-03-14T06:59:58Z");

        await Wait.Until(() => worker.Log.Contains("lb for 2027-03-14: revision 1, released"));
        Assert.Contains("Next firing: Mon 2027-03-15 02:00 America/New_York, for 2027-03-15", worker.Log);
        Assert.Equal(3, worker.Log.Split("Next firing").Length - 1);
    }

    [Fact]
    public async Task A_start_runs_the_week_that_it_missed_and_reports_the_one_that_is_over()
    {
        AddFood();
        Firings.Arm(test.Bank);

        await using RunningWorker worker = await RunningWorker.StartAsync(test, "2027-01-06T12:00Z");

        await Wait.Until(() => test.MailCounts().Sent == 3);
        Assert.Equal("2027-W01", (await test.Allocops("show", "--json")).Json.GetProperty("period").GetString());
        Assert.Equal("The run for 2026-W53 was missed", Assert.Single(test.OpenAlerts()).Subject);
    }

    [Fact]
    public async Task Mail_that_another_process_queues_goes_out_without_a_firing()
    {
        AddFood();
        await using RunningWorker worker = await RunningWorker.StartAsync(test, "2026-12-21T12:00Z");

        test.RunThisWeek();

        await Wait.Until(() => test.MailCounts().Sent == 2);
        Assert.Equal(2, Directory.GetFiles(test.Folder.Outbox).Length);
    }

    [Fact]
    public async Task A_failing_run_shows_to_the_monitor_without_detail_and_is_logged_as_JSON_and_exported()
    {
        await using HttpMock collector = await HttpMock.StartAsync();
        test.Set("Schedule:Cron=* * * * * ?", "Logging:Console:FormatterName=json");
        (test.Variables["OTEL_EXPORTER_OTLP_ENDPOINT"], test.Variables["OTEL_EXPORTER_OTLP_PROTOCOL"]) = (collector.Url, "http/protobuf");

        // With no manager, the invitation would be printed among the log's lines.
        test.Bank.Store.Write(db => Users.Add(test.Bank, db, "manager", Role.Manager, TestSite.Password, "test"));

        await using (RunningWorker worker = await RunningWorker.StartAsync(test, "2026-12-21T12:00Z"))
        {
            await Wait.Until(() => test.OpenAlerts().Count > 0);
            Assert.Equal("""503 {"status":"unhealthy","database":"ok","run":"overdue","mail":"ok"}""", await worker.HealthAsync());
            JsonElement failure = worker.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))
                .First(line => line.GetProperty("LogLevel").GetString() == "Error");
            Assert.Equal("2026-W52", failure.GetProperty("State").GetProperty("Period").GetString());
        }

        Assert.Contains(collector.Requests, request => request.Path == "/v1/traces" && request.Body.Contains("firing"));
        Assert.Contains(collector.Requests, request => request.Path == "/v1/metrics" && request.Body.Contains("allocops.firings"));
        Assert.Contains(collector.Requests, request => request.Path == "/v1/logs" && request.Body.Contains("There are no agencies yet"));
    }

    [Theory]
    [InlineData("8080")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("http://localhots:5080")]
    [InlineData("")]
    public async Task An_address_that_could_be_misread_is_refused_before_anything_is_created(string urls)
    {
        Outcome outcome = await test.Allocops("serve", "--urls", urls);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("not an address to listen on", outcome.Error);
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public async Task A_port_that_is_taken_is_a_plain_error()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        Outcome outcome = await test.Allocops("serve", "--urls", $"http://{taken.LocalEndpoint}");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("--urls", Assert.Single(outcome.Error.Trim().Split('\n')));
    }

    private void AddFood()
    {
        test.AddAgency("a", 700);
        test.AddLot("L1", 5000, lot => lot.Counted = true);
    }
}
