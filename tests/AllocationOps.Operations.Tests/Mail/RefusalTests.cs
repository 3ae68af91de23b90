using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>Whose fault a refusal is. The replies follow each service's form, shortened, with made-up names and addresses.</summary>
public sealed class RefusalTests : IDisposable
{
    private const string AccessMap = "554 5.7.1 <ADDRESS>: Recipient address rejected: Access denied";
    private const string BannedAddress = "550 5.7.606 Access denied, banned sending IP [192.0.2.1]";
    private const string BannedHost = "550 5.7.1 Client host rejected";

    private readonly ScriptedSmtp server = new();
    private readonly TestBank test;

    public RefusalTests() => test = new TestBank(server.Settings);

    private string Reached => string.Join(' ', server.Recipients.Select(address => address.Split('@')[0]));

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Theory]
    // Postfix
    [InlineData("Recipient", "550 5.1.1 <a@example.org>: Recipient address rejected: User unknown", "Refused")]
    [InlineData("Recipient", "550 5.1.1 <submissionquota@example.org>: Recipient address rejected: User unknown", "Refused")]
    [InlineData("Recipient", "556 5.1.10 <a@example.org>: Recipient address rejected: Domain does not accept mail", "Refused")]
    [InlineData("Recipient", "450 4.2.0 <a@example.org>: Recipient address rejected: Greylisted", "Deferred")]
    [InlineData("Recipient", "554 5.7.1 <relay@example.org>: Recipient address rejected: Access denied", "Unclear Recipient")]
    [InlineData("Recipient", "554 5.7.1 <a@example.org>: Relay access denied", "Unclear")]
    [InlineData("Recipient", BannedHost, "Unclear Sender")]
    [InlineData("Recipient", "554 5.7.1 Service unavailable; Client host [10.5.4.5] blocked using list.example.org", "Unclear Sender")]
    [InlineData("Recipient", "504 5.5.2 <office>: Helo command rejected: need fully-qualified hostname", "Unclear Sender")]
    [InlineData("Recipient", "553 5.7.1 <bank@example.org>: Sender address rejected: not owned by user", "Blocked")]
    [InlineData("Recipient", "530 5.7.0 Must issue a STARTTLS command first", "Blocked")]
    [InlineData("Sender", "552 5.3.4 Message size exceeds fixed limit", "Refused")]
    [InlineData("Sender", "452 4.3.1 Insufficient system storage", "Unreachable")]
    // Exchange
    [InlineData("Recipient", "550 5.1.10 RESOLVER.ADR.RecipientNotFound; Recipient not found by SMTP address lookup", "Refused")]
    [InlineData("Recipient", "501 5.1.3 Invalid address", "Refused")]
    [InlineData("Recipient", "550 5.4.1 Recipient address rejected: Access denied", "Unclear Recipient")]
    [InlineData("Recipient", "550 5.7.54 SMTP; Unable to relay recipient in non-accepted domain", "Unclear")]
    [InlineData("Recipient", BannedAddress, "Unclear Sender")]
    [InlineData("Recipient", "550 5.7.511 Access denied, banned sender", "Unclear Sender")]
    [InlineData("Recipient", "550 5.7.708 Service unavailable. Access denied, traffic not accepted from this IP", "Unclear Sender")]
    [InlineData("Sender", "530 5.7.57 Client not authenticated to send mail", "Blocked")]
    [InlineData("Message", "550 5.1.8 Access denied, bad outbound sender", "Blocked")]
    [InlineData("Message", "554 5.2.252 SendAsDenied; bank@example.org not allowed to send as food@example.org", "Blocked")]
    [InlineData("Message", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", "Blocked")]
    [InlineData("Message", "554 5.2.2 mailbox full", "Unclear")]
    [InlineData("Message", "432 4.3.2 Concurrent connections limit exceeded", "Unreachable")]
    // Gmail
    [InlineData("Recipient", "550 5.1.1 The email account that you tried to reach does not exist", "Refused")]
    [InlineData("Recipient", "550 5.2.1 The email account that you tried to reach is inactive", "Refused")]
    [InlineData("Recipient", "452 4.2.2 The email account that you tried to reach is over quota", "Deferred")]
    [InlineData("Message", "550 5.4.5 Daily user sending limit exceeded", "Blocked")]
    [InlineData("Message", "550 5.7.26 This mail has been blocked because the sender is unauthenticated", "Unclear Sender")]
    [InlineData("Message", "552 5.7.0 This message was blocked because its content presents a security issue", "Unclear")]
    [InlineData("Message", "421 4.7.28 Our system has detected an unusual rate of unsolicited mail", "Unreachable")]
    [InlineData("Sender", "550 5.7.0 Mail relay denied", "Blocked")]
    // Amazon SES
    [InlineData("Message", "454 Throttling failure: Daily message quota exceeded", "Blocked")]
    [InlineData("Message", "454 Throttling failure: Maximum sending rate exceeded", "Unreachable")]
    [InlineData("Message", "554 Message rejected: Sending paused for this account", "Blocked")]
    [InlineData("Message", "554 Message rejected: Email address is not verified", "Unclear")]
    [InlineData("Message", "451 Temporary service failure", "Deferred")]
    [InlineData("Message", "552 Message is too long", "Refused")]
    // Servers without enhanced codes
    [InlineData("Recipient", "550 No such user here", "Refused")]
    [InlineData("Recipient", "550 Administrative prohibition", "Unclear")]
    public void A_reply_is_read_as_its_service_means_it(string step, string reply, string meaning)
    {
        (Verdict verdict, Hint hint) = SmtpReplies.Judge(Enum.Parse<SmtpStep>(step), int.Parse(reply[..3]), reply[4..]);

        Assert.Equal(meaning, hint == Hint.None ? $"{verdict}" : $"{verdict} {hint}");
    }

    [Theory]
    [InlineData(BannedAddress)]
    [InlineData(BannedHost)]
    [InlineData(AccessMap)]
    [InlineData("550 Words that no table holds")]
    public async Task A_refusal_of_everyone_pauses_the_queue_tells_the_monitor_and_loses_nothing_in_a_week(string reply)
    {
        test.Set("Mail:Staff=staff@example.org");
        Release("abc");
        server.Script = turn => turn.Step == "RCPT" ? reply.Replace("ADDRESS", turn.Text) : null;

        await test.SendMail();
        Assert.NotNull(test.MailStatus().PausedUntil);
        Assert.Equal(new Pulse("unhealthy", "ok", "ok", "alert-undelivered"), Pulse.Of(test.Bank));
        for (int day = 0; day < 7; day++)
        {
            test.Time.Advance(TimeSpan.FromDays(1));
            await test.SendMail();
        }

        Assert.Equal((5, 0, 0), test.MailCounts());
        server.Script = _ => null;
        await test.SendMail(now: true);

        Assert.Equal(["a", "b", "c", "staff", "staff"], Reached.Split(' ').Order());
        Assert.True(Pulse.Of(test.Bank).IsHealthy());
        Assert.Empty(test.OpenAlerts());
    }

    [Theory]
    [InlineData("ab", AccessMap, "c d")]
    [InlineData("bc", AccessMap, "a d")]
    [InlineData("cd", AccessMap, "a b")]
    [InlineData("abc", "550 Words that no table holds", "d")]
    public async Task Neighbors_that_are_refused_fail_alone(string refused, string reply, string reached)
    {
        Release("abcd");
        Refuse(refused, reply);

        await test.SendMail();

        Assert.Equal(reached, Reached);
        Assert.Equal((0, 4 - refused.Length, refused.Length), test.MailCounts());
        Assert.Equal($"{refused.Length} messages could not be delivered", Assert.Single(test.OpenAlerts()).Subject);
    }

    [Theory]
    [InlineData("abcdef", AccessMap, "g")]
    [InlineData("a", BannedAddress, "b c d e f g")]
    public async Task After_a_pause_other_mail_is_tried_first_and_shows_who_was_at_fault(string refused, string reply, string reached)
    {
        Release("abcdefg");
        Refuse(refused, reply);
        await test.SendMail();
        Assert.Equal((7, 0, 0), test.MailCounts());

        await test.SendMail(now: true);

        Assert.Equal(reached, Reached);
        Assert.Equal((0, 7 - refused.Length, refused.Length), test.MailCounts());
    }

    [Fact]
    public async Task With_no_other_mail_waiting_an_alert_shows_that_the_sender_is_not_blocked()
    {
        Release("ab");
        test.Set("Mail:Staff=staff@example.org");
        Refuse("ab", AccessMap);

        await test.SendMail();

        Assert.Equal((0, 2, 2), test.MailCounts());
        Assert.Equal("2 messages could not be delivered", Assert.Single(test.OpenAlerts()).Subject);
    }

    [Fact]
    public async Task A_block_that_begins_partway_through_fails_nothing()
    {
        Release("abcd");
        server.Script = turn => turn.Step == "RCPT" && !server.Received.IsEmpty ? "550 5.7.1 Not today" : null;

        await test.SendMail();
        await test.SendMail(now: true);

        Assert.Equal((3, 1, 0), test.MailCounts());
        Assert.NotNull(test.MailStatus().PausedUntil);
    }

    [Theory]
    [InlineData("staff@example.org", "550 5.1.1 no such user", 0, "alert-undelivered")]
    [InlineData("staff@example.org", "450 4.2.0 later", 30, "ok")]
    [InlineData("staff@example.org", "450 4.2.0 later", 61, "alert-undelivered")]
    [InlineData("staff@example.org; other@example.org", "550 5.1.1 no such user", 0, "ok")]
    public async Task An_alert_that_reaches_nobody_is_unhealthy_until_it_is_dismissed(string staff, string reply, int minutes, string mail)
    {
        test.Set($"Mail:Staff={staff}");
        Refuse("s", reply);
        test.Bank.Store.Write(db => Alerts.Raise(test.Bank, db, "key", "Look", $"Here."));

        await test.SendMail();
        test.Time.Advance(TimeSpan.FromMinutes(minutes));

        Assert.Equal((mail, mail == "ok"), (Pulse.Of(test.Bank).Mail, Pulse.Of(test.Bank).IsHealthy()));
        Alerts.Dismiss(test.Bank, null, "test");
        Assert.True(Pulse.Of(test.Bank).IsHealthy());
    }

    private void Refuse(string initials, string reply) =>
        server.Script = turn => turn.Step == "RCPT" && initials.Contains(turn.Text[0]) ? reply.Replace("ADDRESS", turn.Text) : null;

    private void Release(string agencies)
    {
        agencies.ToList().ForEach(id => test.AddAgency($"{id}", 100));
        test.AddLot("L1", 1000);
        test.RunThisWeek();
    }
}
