using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.Operations.Tests.Scheduling;

/// <summary>The clock starts on Monday 2026-12-21 at 07:00 in New York, after that week's 02:00 firing.</summary>
public sealed class FiringTests : IDisposable
{
    private readonly TestBank test = new("FoodBank:TimeZone=America/New_York", "Mail:Staff=staff@example.org");

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("America/New_York", "")]
    [InlineData("America/New_York", "0 30 1 * * ?")]
    [InlineData("Europe/Berlin", "")]
    [InlineData("America/Santiago", "0 0 0 * * ?")]
    [InlineData("Australia/Lord_Howe", "")]
    public void Every_day_of_a_year_fires_exactly_once_through_both_clock_changes(string zone, string cron)
    {
        test.Set($"FoodBank:TimeZone={zone}", "Schedule:Cadence=daily", $"Schedule:Cron={cron}");

        IReadOnlyList<Firing> firings = Timetable.Next(test.Bank, 365);

        Assert.Equal(Enumerable.Range(1, 365).Select(test.Bank.Today.AddDays), firings.Select(firing => firing.Period.FirstDay));
    }

    [Theory]
    [InlineData("2027-03-13T17:00Z", "2027-03-14T07:00Z", "2027-03-14")]
    [InlineData("2027-11-06T17:00Z", "2027-11-07T07:00Z", "2027-11-07")]
    public void The_night_that_the_clocks_change_is_allocated_at_its_firing_and_not_before(string start, string firing, string period)
    {
        test.Set("Schedule:Cadence=daily");
        test.Time.SetUtcNow(DateTimeOffset.Parse(start));
        StartWithFood();

        WakeAt(DateTimeOffset.Parse(firing).AddSeconds(-1).ToString("O"));
        Assert.Empty(Runs());

        WakeAt(firing);
        Assert.Equal([$"{period} released"], Runs());
        Assert.Empty(test.OpenAlerts());
    }

    [Theory]
    [InlineData("weekly", "current", "", "2026-W53 2027-W01 2027-W02")]
    [InlineData("weekly", "next", "0 0 15 ? * FRI", "2026-W53 2027-W01 2027-W02")]
    [InlineData("weekly", "current", "0 0 23 ? * SUN", "2026-W52 2026-W53 2027-W01")]
    [InlineData("monthly", "current", "", "2027-01 2027-02 2027-03")]
    public void Periods_follow_the_local_calendar_through_week_53(string cadence, string allocates, string cron, string periods)
    {
        test.Set($"Schedule:Cadence={cadence}", $"Schedule:Allocates={allocates}", $"Schedule:Cron={cron}");

        Assert.Equal(periods, string.Join(' ', Timetable.Next(test.Bank, 3).Select(firing => firing.Period)));
    }

    [Fact]
    public void A_first_start_allocates_nothing_before_its_first_firing_however_often_it_restarts()
    {
        StartWithFood();
        RestartAt("2026-12-27T12:00Z");
        Assert.Empty(Runs());

        WakeAt("2026-12-28T07:00Z");
        WakeAt("2026-12-28T07:01Z");

        Assert.Equal(["2026-W53 released"], Runs());
    }

    [Fact]
    public void A_firing_missed_while_down_is_run_at_start_if_its_period_is_not_over()
    {
        StartWithFood();
        test.Time.SetUtcNow(DateTimeOffset.Parse("2027-01-02T12:00Z"));
        Assert.Equal("overdue", Pulse.Of(test.Bank).Run);

        RestartAt("2027-01-02T12:00Z");

        Assert.Equal(["2026-W53 released"], Runs());
        Assert.Empty(test.OpenAlerts());
        Assert.True(Pulse.Of(test.Bank).IsHealthy());
    }

    [Fact]
    public async Task Periods_that_are_over_are_recorded_as_missed_unless_staff_ran_them()
    {
        StartWithFood();
        test.Time.SetUtcNow(DateTimeOffset.Parse("2027-01-05T12:00Z"));
        test.RunThisWeek(mail: false);

        RestartAt("2027-01-20T12:00Z");
        RestartAt("2027-01-21T12:00Z");

        Assert.Equal(["2027-W01 released", "2027-W03 released"], Runs());
        Assert.Contains("for 2026-W53 and 2027-W02:", Assert.Single(test.OpenAlerts()).Text.Said());
        Assert.Contains(await test.CollectMail(), message => message.Subject == "2 runs were missed");
    }

    [Fact]
    public void A_new_schedule_misses_nothing_that_the_old_one_did_not_ask_for()
    {
        StartWithFood();
        test.Set("Schedule:Cadence=daily");

        RestartAt("2026-12-24T12:00Z");
        WakeAt("2026-12-25T07:00Z");

        Assert.Equal(["2026-12-25 released"], Runs());
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public async Task A_failed_firing_is_alerted_once_and_tried_again_until_it_works()
    {
        Firings.Arm(test.Bank);
        WakeAt("2026-12-28T07:00Z");
        WakeAt("2026-12-28T07:05Z");
        Assert.Equal("The run for 2026-W53 failed", Assert.Single(await test.CollectMail()).Subject);
        Assert.Equal("overdue", Pulse.Of(test.Bank).Run);

        test.AddAgency("a", 100);
        WakeAt("2026-12-28T07:14Z");
        Assert.Empty(Runs());

        WakeAt("2026-12-28T07:15Z");
        Assert.Equal(["2026-W53 released"], Runs());
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public async Task In_approval_mode_the_run_waits_as_a_draft_and_only_staff_are_told()
    {
        test.Set("Release:Mode=approval");
        StartWithFood();

        WakeAt("2026-12-28T07:00Z");

        Assert.Equal(["2026-W53 draft"], Runs());
        MimeMessage mail = Assert.Single(await test.CollectMail());
        Assert.Equal("staff@example.org", mail.To.ToString());
        Assert.Contains("release", mail.TextBody);
    }

    [Fact]
    public void A_database_that_was_replaced_under_the_worker_is_armed_again()
    {
        StartWithFood();
        test.Bank.Store.Write(db => DueFiring.Save(db, null));

        WakeAt("2026-12-27T12:00Z");
        WakeAt("2026-12-28T07:00Z");

        Assert.Equal(["2026-W53 released"], Runs());
    }

    [Fact]
    public void A_five_field_cron_is_refused_with_its_translation()
    {
        test.Set("Schedule:Cron=30 4 * * 1");

        Assert.Contains("\"0 30 4 ? * MON\"", Assert.Throws<InputException>(() => test.Bank).Message);
    }

    private void StartWithFood()
    {
        test.AddAgency("a", 700);
        test.AddLot("L1", 5000, lot => lot.Counted = true);
        Firings.Arm(test.Bank);
        Firings.RunDue(test.Bank, CancellationToken.None);
    }

    private void WakeAt(string instant)
    {
        test.Time.SetUtcNow(DateTimeOffset.Parse(instant));
        Firings.RunDue(test.Bank, CancellationToken.None);
    }

    private void RestartAt(string instant)
    {
        test.Time.SetUtcNow(DateTimeOffset.Parse(instant));
        Firings.Arm(test.Bank);
        WakeAt(instant);
    }

    private List<string> Runs() =>
        test.Bank.Store.Read(db => db.Runs.OrderBy(run => run.Id).AsEnumerable().Select(run => $"{run.Period} {run.Status.Name()}").ToList());
}
