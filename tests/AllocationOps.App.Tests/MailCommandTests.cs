using System.Text.Json;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class MailCommandTests : IDisposable
{
    private readonly ScriptedSmtp server = new();
    private readonly TestBank test;

    public MailCommandTests()
    {
        test = new TestBank([.. server.Settings, "Mail:Staff=staff@example.org"]);
        test.AddAgency("a", 100);
        test.AddLot("L1", 1000);
    }

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Fact]
    public async Task A_run_succeeds_while_the_server_is_away_and_send_now_delivers_later()
    {
        server.Script = _ => "421 4.3.2 away";
        Assert.Contains("2 messages are waiting", (await test.Allocops("run")).Succeeded().Error);
        server.Script = _ => null;

        Assert.Equal((2, 0, 0), await Counts("send"));
        Assert.Equal((0, 2, 0), await Counts("send", "--now"));
    }

    [Fact]
    public async Task A_refused_address_shows_in_status_and_doctor_until_it_is_sent_again()
    {
        server.Script = turn => turn is { Step: "RCPT", Text: "a@example.org" } ? "550 5.1.1 no such user" : null;
        Assert.Contains("1 message could not be delivered", (await test.Allocops("run")).Succeeded().Error);
        Assert.Contains("no such user", (await test.Allocops("mail", "status")).Out);
        Outcome sick = await test.Allocops("doctor");
        Assert.Equal(1, sick.ExitCode);
        Assert.Contains("a Pantry (a@example.org)", sick.Out);
        server.Script = _ => null;

        Assert.Equal((0, 3, 0), await Counts("resend"));

        Assert.True((await test.Allocops("doctor", "--json")).Json.GetProperty("healthy").GetBoolean());
        Assert.Equal((0, 4, 0), await Counts("resend", "--agency", "a"));
    }

    [Fact]
    public async Task Doctor_tries_the_sign_in_without_sending_and_names_the_setting()
    {
        test.Set("Mail:User=bank@example.org", "Mail:Password=made-up");
        server.Script = turn => turn.Step == "AUTH" ? "535 5.7.8 no" : null;

        Outcome outcome = await test.Allocops("doctor");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("problem +mail .*Mail:Password", outcome.Out);
        Assert.Matches("ok +solver", outcome.Out);
        Assert.Empty(server.Received);
    }

    [Fact]
    public async Task A_dismissed_alert_no_longer_fails_doctor()
    {
        test.Bank.Store.Write(db => Operations.Alerting.Alerts.Raise(test.Bank, db, "key", "Look", $"Here."));

        Assert.Equal(2, (await test.Allocops("doctor", "--dismiss", "99")).ExitCode);
        Assert.Equal(1, (await test.Allocops("doctor")).ExitCode);
        Assert.Equal(0, (await test.Allocops("doctor", "--dismiss", "1")).ExitCode);
    }

    [Fact]
    public async Task A_test_message_goes_to_staff_and_a_bad_address_is_refused()
    {
        (await test.Allocops("mail", "test")).Succeeded();

        Assert.Equal(2, (await test.Allocops("mail", "test", "you@example.org\r\nBcc: b@example.org")).ExitCode);
        Assert.Equal(["staff@example.org"], server.Recipients);
    }

    private async Task<(int, int, int)> Counts(params string[] args)
    {
        JsonElement status = (await test.Allocops(["mail", .. args, "--json"])).Json;
        return (status.GetProperty("pending").GetInt32(), status.GetProperty("sent").GetInt32(), status.GetProperty("failed").GetInt32());
    }
}
