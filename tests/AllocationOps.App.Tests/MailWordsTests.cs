using System.Text.Json;
using AllocationOps.App.Tests.Pages;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Alerting;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class MailWordsTests : IDisposable
{
    private readonly ScriptedSmtp server = new();
    private readonly TestBank test = new();

    public MailWordsTests()
    {
        test.AddAgency("a", 100);
        test.AddLot("L1", 1000);
    }

    public void Dispose()
    {
        server.Dispose();
        test.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Mail_in_the_folder_is_called_saved_even_once_a_server_is_set_up(bool storedByFirstRelease)
    {
        (await test.Allocops("run")).Succeeded();
        if (storedByFirstRelease)
        {
            test.Bank.Store.Write(db => db.Set<OutboxMessage>().Single().ClaimedBy = null);
        }

        foreach (string[] settings in new[] { [], server.Settings })
        {
            test.Set(settings);
            string screen = (await test.Allocops("mail", "status", "--period", "2026-W52")).Out;
            Assert.Contains("1 saved to the folder", screen);
            Assert.DoesNotContain("sent", screen);
            Assert.Contains("0 pending, 1 saved to the folder, 0 failed", (await test.Allocops("doctor")).Out);
            JsonElement json = (await test.Allocops("mail", "status", "--period", "2026-W52", "--json")).Json;
            Assert.Equal((1, 1), (json.GetProperty("sent").GetInt32(), json.GetProperty("saved").GetInt32()));
            Assert.Equal("sent", json.GetProperty("messages")[0].GetProperty("state").GetString());
        }

        Assert.Contains("1 sent, 1 saved to the folder", (await test.Allocops("mail", "resend", "--agency", "a")).Out);
        test.Set("Mail:Transport=folder");
        Assert.Contains("1 sent, 1 saved to the folder", (await test.Allocops("mail", "status")).Out);
    }

    [Fact]
    public async Task An_agency_whose_mail_was_only_saved_gets_a_first_notice_with_the_next_revision()
    {
        (await test.Allocops("run")).Succeeded();
        test.Set(server.Settings);
        test.AddAgency("b", 100);

        test.RunThisWeek(RunKind.Revision);
        await test.SendMail();

        Assert.Equal(["a@example.org", "b@example.org"], server.Recipients);
        Assert.DoesNotContain("Revised", server.Received.First().Message.Subject);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("535 5.7.8 made-up-user (bWFkZS11cC11c2Vy) with made-up-password is wrong")]
    public async Task Doctor_prints_neither_the_user_nor_the_password(string? answer)
    {
        test.Set([.. server.Settings, "Mail:User=made-up-user", "Mail:Password=made-up-password"]);
        server.Script = turn => turn.Step == "AUTH" ? answer : null;
        test.Bank.Store.Write(db => Alerts.Record(test.Bank, db, "old", "Mail could not be sent", $"It refused the sign-in of made-up-user."));
        Outcome run = await test.Allocops("run");

        foreach (Outcome outcome in new[] { run, await test.Allocops("doctor"), await test.Allocops("doctor", "--json") })
        {
            Assert.DoesNotMatch("made-up|bWFkZS11cC11c2Vy", outcome.Out + outcome.Error);
        }

        Assert.Contains(answer is null ? "accepts the sign-in" : "refused the sign-in (", (await test.Allocops("doctor")).Out);
    }

    [Theory]
    [InlineData("Mail:Host", "smtp://user:made-up@127.0.0.1")]
    [InlineData("Database:ConnectionString", "postgres://user:made-up@127.0.0.1/food")]
    [InlineData("Database:ConnectionString", "Host=127.0.0.1;Password=half;made-up=half")]
    public async Task A_wrong_setting_that_holds_a_password_is_not_repeated(string key, string value)
    {
        test.Set([.. server.Settings, $"{key}={value}", .. key == "Mail:Host" ? Array.Empty<string>() : [TestBank.OnPostgres]]);

        Outcome outcome = await test.Allocops("doctor");

        Assert.Contains(key, outcome.Out + outcome.Error);
        Assert.DoesNotContain("made-up", outcome.Out + outcome.Error);
    }
}

public sealed class SavedMailPageTests : StaffSite
{
    [Fact]
    public async Task The_console_does_not_call_mail_in_the_folder_sent()
    {
        Test.Allocate();
        await Wait.Until(() => Test.MailCounts() == (0, 3, 0));

        string ofRun = await Manager.WordsAsync($"{Week}/mail");
        string all = await Manager.WordsAsync("/mail");

        Assert.Contains("3 saved to the folder, 0 waiting", ofRun);
        Assert.Contains("river@example.org Revision 1 Saved, not sent", ofRun);
        Assert.Contains("Saved to the folder 3", all);
        Assert.DoesNotContain("Sent", ofRun + all);
    }
}
