using AllocationOps.App.Tests.Worker;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Operations.Alerting;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class AlertVoiceTests : IDisposable
{
    private readonly TestBank test = new("Mail:Staff=staff@example.org", "Web:PublicUrl=https://food.example.org");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task One_stored_alert_is_worded_for_the_terminal_the_mail_and_the_console()
    {
        test.Set("FoodBank:Unit=kg");
        test.Bank.Store.Write(db =>
            Alerts.Raise(test.Bank, db, "key", "Look", $"{Pounds.Of(100.0)} waits. {new UpkeepRemedy.SeeMail()}"));

        Assert.Contains("45.36 kg waits. See \"allocops mail status\".", (await test.Allocops("doctor")).Out);
        Assert.Equal("100 lb waits. See \"allocops mail status\".", await AlertInJsonAsync());
        string mail = Assert.Single(await test.CollectMail()).TextBody;
        Assert.Matches(@"45.36 kg waits. See the Mail page.\s\(https://food.example.org/mail\)", mail);
        Assert.Contains("waits. See the Mail page.", await HomePageAsync());
    }

    [Fact]
    public async Task Sentences_that_the_release_stored_show_as_they_are()
    {
        test.AddAgency("A", 100);
        test.Sql("""
            INSERT INTO alerts (key, subject, text, raised_at) VALUES ('old', 'Old', 'It has 5 lb left.', '2026-12-20 00:00:00');
            INSERT INTO facts VALUES ('mail-pause',
                '{"route":"smtp 127.0.0.1:2525","since":"2026-12-21T11:59:00Z","until":"2026-12-21T12:04:00Z","failures":1,"reason":"It is away."}');
            """);
        Assert.Equal("It has 5 lb left.", await AlertInJsonAsync());
        Assert.Contains("It has 5 lb left.", await HomePageAsync());

        // Reading the status connects to no server.
        test.Set("Mail:Transport=smtp", "Mail:Host=127.0.0.1", "Mail:Port=2525", "Mail:From=food@example.org");
        test.Bank.Store.Write(db => Alerts.Raise(test.Bank, db, "key", "Look", $"Here."));
        test.Sql("UPDATE outbox SET attempts = 1, problem = 'It was busy.'");
        var status = (await test.Allocops("mail", "status", "--json")).Json;
        Assert.Equal("It is away.", status.GetProperty("pausedBecause").GetString());
        Assert.Equal("It was busy.", status.GetProperty("messages")[0].GetProperty("problem").GetString());
    }

    [LinuxFact]
    public async Task Doctor_says_whether_file_locks_hold()
    {
        test.AddAgency("A", 100);
        Assert.Matches("ok +locks +File locks hold", (await test.Allocops("doctor")).Out);

        test.Variables["DOTNET_SYSTEM_IO_DISABLEFILELOCKING"] = "1";
        using var doctor = new AllocopsProcess(test, "doctor");
        await doctor.Process.WaitForExitAsync();
        Assert.Equal(1, doctor.Process.ExitCode);
        Assert.Matches("problem +locks +File locks do not hold", doctor.Output);
    }

    private async Task<string> AlertInJsonAsync()
    {
        using var json = System.Text.Json.JsonDocument.Parse((await test.Allocops("doctor", "--json")).Out);
        return json.RootElement.GetProperty("alerts")[0].GetProperty("text").GetString();
    }

    private async Task<string> HomePageAsync()
    {
        test.AddAgency("Home", 100);
        test.Set("Web:PublicUrl=");
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient manager = await site.SignedInAsync(Role.Manager);
        return await manager.GetStringAsync("/");
    }
}
