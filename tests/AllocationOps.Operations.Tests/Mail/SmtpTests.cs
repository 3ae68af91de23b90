using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>The outbox against a server that misbehaves as real ones do. Three agencies, a, b and c, are waiting for their mail.</summary>
public sealed class SmtpTests : IDisposable
{
    private readonly ScriptedSmtp server = new();
    private readonly TestBank test;

    public SmtpTests()
    {
        test = new TestBank(server.Settings);
        Array.ForEach(["a", "b", "c"], id => test.AddAgency(id, 100));
        test.AddLot("L1", 1000);
        test.RunThisWeek();
    }

    private string Reached => string.Join(' ', server.Recipients.Select(address => address.Split('@')[0]));

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Theory]
    [InlineData("CONNECT", "421 4.3.2 try later", false)]
    [InlineData("MAIL", "421 4.7.0 too busy", false)]
    [InlineData("RCPT", "421 4.4.2 closing", false)]
    [InlineData("CONNECT", ScriptedSmtp.Stall, false)]
    [InlineData("AUTH", "535 5.7.8 wrong password", true)]
    [InlineData("MAIL", "530 5.7.0 sign in first", true)]
    [InlineData("MAIL", "550 5.7.1 not your address", true)]
    [InlineData("RCPT", "550 5.4.5 Daily user sending limit exceeded", true)]
    [InlineData("DOT", "550 5.4.5 Daily user sending limit exceeded", true)]
    [InlineData("DOT", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", true)]
    [InlineData("DOT", "554 Transaction failed", true)]
    [InlineData("RCPT", "554 5.7.1 Relay access denied", true)]
    public async Task Trouble_with_the_server_or_the_account_pauses_the_queue_and_loses_nothing(string step, string reply, bool alertsAtOnce)
    {
        test.Set("Mail:User=bank@example.org", "Mail:Password=made-up", $"Mail:TimeoutSeconds={(reply == ScriptedSmtp.Stall ? 0.3 : 60)}");
        server.Script = turn => turn.Step == step ? reply : null;

        await test.SendMail();
        Assert.Equal((3, 0, 0), test.MailCounts());
        Assert.Equal(test.Bank.UtcNow.AddMinutes(5), test.MailStatus().PausedUntil);
        Assert.Equal(alertsAtOnce, test.OpenAlerts().Any());

        server.Script = _ => null;
        test.Set("Mail:TimeoutSeconds=60");
        Assert.Equal(0, (await test.SendMail()).Sent);

        test.Time.Advance(TimeSpan.FromMinutes(5));
        await test.SendMail();
        Assert.Equal(["a@example.org", "b@example.org", "c@example.org"], server.Recipients.Order());
        Assert.Empty(test.OpenAlerts());
        Assert.Null(test.Bank.Store.Read(db => MailPause.Current(test.Bank, db)));
    }

    [Fact]
    public async Task An_outage_backs_off_to_an_hour_alerts_once_and_reaches_the_monitor()
    {
        server.Dispose();
        var waits = new List<double>();
        for (int attempt = 0; attempt < 6; attempt++)
        {
            await test.SendMail();
            waits.Add((test.MailStatus().PausedUntil!.Value - test.Bank.UtcNow).TotalMinutes);
            Assert.Equal(attempt < 4 ? "paused" : "stuck", Pulse.Of(test.Bank).Mail);
            test.Time.Advance(TimeSpan.FromMinutes(waits[^1]));
        }

        Assert.Equal([5, 10, 20, 40, 60, 60], waits);
        Assert.Contains("cannot be reached", Assert.Single(test.OpenAlerts()).Text.Said());
        Assert.Equal((3, 0, 0), test.MailCounts());
    }

    [Fact]
    public async Task A_450_delays_one_message_and_send_now_ignores_the_delay()
    {
        server.Script = turn => turn is { Step: "RCPT", Text: "a@example.org" } ? "450 4.2.0 greylisted" : null;
        await test.SendMail();
        server.Script = _ => null;

        await test.SendMail();
        Assert.Equal("b c", Reached);

        await test.SendMail(now: true);
        Assert.Equal("b c a", Reached);
        Assert.Null(server.Received.Last().Message.Headers[Composer.RepeatHeader]);
    }

    [Fact]
    public async Task A_message_deferred_for_hours_is_reported_and_after_five_days_fails()
    {
        server.Script = turn => turn is { Step: "RCPT", Text: "a@example.org" } ? "452 4.2.2 mailbox over quota" : null;
        await test.SendMail();

        test.Time.Advance(TimeSpan.FromHours(4));
        await test.SendMail();
        Assert.Equal((1, 2, 0), test.MailCounts());
        Assert.Equal("Mail is delayed", Assert.Single(test.OpenAlerts()).Subject);

        test.Time.Advance(TimeSpan.FromDays(5));
        await test.SendMail();
        Assert.Equal((0, 2, 1), test.MailCounts());
    }

    [Theory]
    [InlineData("RCPT", "550 5.1.1 no such user")]
    [InlineData("DOT", "554 5.7.1 this looks like spam")]
    [InlineData("DOT", "552 5.3.4 too big")]
    public async Task A_refused_message_fails_alone_and_staff_are_told(string step, string reply)
    {
        test.Set("Mail:Staff=staff@example.org");
        server.Script = turn => turn.Step == step && turn.Text == "b@example.org" ? reply : null;

        await test.SendMail();

        Assert.Equal("a c staff", Reached);
        Assert.Equal((0, 3, 1), test.MailCounts());
        Assert.Contains($"b Pantry (b@example.org), 2026-W52: 127.0.0.1 answered \"{reply}\"", server.Received.Last().Message.TextBody);
    }

    [Fact]
    public async Task Each_of_an_agencys_addresses_has_its_own_fate_and_resend_reaches_only_the_corrected_one()
    {
        SetAddresses("a@example.org; typo@example.org; slow@example.org");
        server.Script = turn => turn.Text switch { "typo@example.org" => "550 5.1.1 no such user", "slow@example.org" => "450 4.2.0 later", _ => null };
        await test.SendMail();
        Assert.Equal((1, 3, 1), test.MailCounts());

        server.Script = _ => null;
        await test.SendMail(now: true);
        SetAddresses("a@example.org; fixed@example.org; slow@example.org");
        Resending.Failed(test.Bank, "test");
        await test.SendMail();

        Assert.Equal("a b c slow fixed", Reached);
        Assert.Equal((0, 5, 0), test.MailCounts());
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public async Task An_address_that_was_still_waiting_gets_the_revision_even_though_the_share_is_unchanged()
    {
        SetAddresses("a@example.org; slow@example.org");
        server.Script = turn => turn.Text == "slow@example.org" ? "450 4.2.0 later" : null;
        await test.SendMail();
        server.Script = _ => null;

        Revise("b", 120);
        await test.SendMail();

        Assert.Equal("a b c slow b", Reached);
    }

    [Fact]
    public async Task It_gets_it_once_after_a_change_that_was_taken_back_before_any_mail_went()
    {
        SetAddresses("a@example.org; slow@example.org");
        server.Script = turn => turn.Text == "slow@example.org" ? "450 4.2.0 later" : null;
        await test.SendMail();
        server.Script = _ => null;

        Revise("a", 120);
        Revise("a", 100);
        await test.SendMail();
        Revise("b", 120);
        await test.SendMail();

        Assert.Equal("a b c slow b", Reached);
    }

    [Fact]
    public async Task An_alert_that_cannot_be_delivered_does_not_raise_alerts_for_ever()
    {
        test.Set("Mail:Staff=staff@example.org");
        server.Script = turn => turn.Step == "RCPT" ? "550 5.1.1 no such user" : null;

        await test.SendMail();

        Assert.Equal((0, 0, 4), test.MailCounts());
        Assert.Equal(2, test.OpenAlerts().Count);
    }

    [Fact]
    public async Task A_hang_up_after_the_final_dot_sends_it_again_with_the_same_id_and_a_mark()
    {
        server.Script = turn => turn is { Step: "DOT", Text: "b@example.org" } ? ScriptedSmtp.HangUp : null;
        await test.SendMail();
        server.Script = _ => null;
        test.Time.Advance(TimeSpan.FromMinutes(5));

        await test.SendMail();

        Assert.Equal("a b c b", Reached);
        (MimeMessage first, MimeMessage again) = (server.Received.ElementAt(1).Message, server.Received.Last().Message);
        Assert.Equal(first.MessageId, again.MessageId);
        Assert.Equal([null, "outcome-unknown"], new[] { first, again }.Select(message => message.Headers[Composer.RepeatHeader]));
        Assert.Contains("If you have it twice", again.TextBody);
    }

    [Fact]
    public async Task A_server_that_stalls_after_the_final_dot_is_given_up_on_and_the_outcome_is_unknown()
    {
        test.Set("Mail:TimeoutSeconds=1");
        server.Script = turn => turn is { Step: "DOT", Text: "c@example.org" } ? ScriptedSmtp.Stall : null;

        // A busy machine may also miss the short limit before the dot.
        while (!server.Recipients.Contains("c@example.org"))
        {
            await test.SendMail(now: true);
        }

        Assert.Contains(test.MailStatus().Messages, line => line is { Agency: "c", State: MailState.Pending, OutcomeUnknown: true });
    }

    [Fact]
    public async Task An_agency_that_may_have_had_a_dropped_message_is_told_again_even_if_nothing_changed_for_it()
    {
        server.Script = turn => turn is { Step: "DOT", Text: "c@example.org" } ? ScriptedSmtp.HangUp : null;
        await test.SendMail();
        server.Script = _ => null;

        Revise("b", 120);
        await test.SendMail();

        Assert.Equal("a b c b c", Reached);
        Assert.StartsWith("Revised", server.Received.Last().Message.Subject);
    }

    [Fact]
    public async Task A_message_that_was_on_its_way_when_its_run_was_revised_is_not_retried()
    {
        server.Script = turn =>
        {
            server.Script = turn.Step == "RCPT" ? _ => null : server.Script;
            return turn.Step == "RCPT" && Revise("a", 120).Revision == 2 ? "450 4.2.0 later" : null;
        };

        await test.SendMail();
        await test.SendMail(now: true);

        Assert.Equal("a b c", Reached);
        Assert.Contains("120 lb", server.Received.First().Message.Subject);
    }

    [Fact]
    public async Task A_server_that_allows_one_message_a_connection_is_no_outage()
    {
        server.Script = turn => turn.Step == "MAIL" && server.Turns.SkipLast(1).Last().Step == "DOT" ? "421 4.7.0 too many messages" : null;

        await test.SendMail();

        Assert.Equal("a b c", Reached);
    }

    [Fact]
    public async Task Senders_share_the_rate_limit_and_the_messages()
    {
        test.Set("Mail:PerMinute=2");
        Task<SendReport> first = Task.Run(() => test.SendMail());
        var other = new Installation(test.Folder, test.Variables, test.Time, test.Bank.Logs);
        Task<SendReport> second = Task.Run(() => Postman.SendDueAsync(other, now: false, CancellationToken.None));
        await Wait.Until(() => test.MailCounts().Sent >= 2);

        test.Time.Advance(TimeSpan.FromSeconds(59));
        await Task.Delay(200);
        Assert.Equal(2, server.Received.Count);

        await Wait.Until(() => first.IsCompleted && second.IsCompleted, meanwhile: () => test.Time.Advance(TimeSpan.FromSeconds(1)));
        Assert.Equal(3, (await first).Sent + (await second).Sent);
        Assert.Equal(["a@example.org", "b@example.org", "c@example.org"], server.Recipients.Order());
    }

    [Fact]
    public async Task Mail_claimed_on_another_machine_is_taken_up_when_its_lease_ends()
    {
        test.Bank.Store.Write(db =>
        {
            OutboxMessage held = db.Set<OutboxMessage>().Single(message => message.AgencyId == "a");
            (held.State, held.ClaimedBy, held.TriedAt) = (MailState.Sending, "sender-0 1 elsewhere", test.Bank.UtcNow);
        });
        await test.SendMail(now: true);
        Assert.Equal("b c", Reached);

        test.Time.Advance(TimeSpan.FromMinutes(16));
        await test.SendMail();

        Assert.Equal("b c a", Reached);
        Assert.NotNull(server.Received.Last().Message.Headers[Composer.RepeatHeader]);
    }

    [Fact]
    public async Task A_stop_finishes_the_message_in_hand_and_leaves_the_rest_untouched()
    {
        using var stop = new CancellationTokenSource();
        server.Script = turn =>
        {
            if (turn.Step == "DOT")
            {
                stop.Cancel();
            }

            return null;
        };

        await Postman.SendDueAsync(test.Bank, now: false, stop.Token);

        Assert.Equal((2, 1, 0), test.MailCounts());
        await test.SendMail();
        Assert.Equal("a b c", Reached);
    }

    private void SetAddresses(string addresses) => test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id == "a").Email = addresses);

    private Run Revise(string agencyId, int demand)
    {
        test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id == agencyId).Demand = Pounds.Whole(demand));
        return test.RunThisWeek(RunKind.Revision);
    }
}
