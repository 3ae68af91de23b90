using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Voices;

namespace AllocationOps.App.Commands;

internal static class ServiceCommands
{
    public static IEnumerable<Command> All() => [Serve(), MailCommands.Mail(), Examine()];

    private static Verb Serve()
    {
        var urls = new Option<string?>("--urls") { Description = $"Where to listen. Default: {ServeHost.DefaultUrl}.", HelpName = "URL" };
        var serve = new Verb("serve", "Run the worker (schedule, inbox and mail) and the web console until stopped.", "serve --urls http://127.0.0.1:8080") { urls };
        return serve.Does(async call =>
        {
            await ServeHost.RunAsync(call.Bank, call.Get(urls), call.Terminal, call.Cancellation,
                listening => call.Print(new { Urls = listening, NextFirings = Timetable.Next(call.Bank, 3) }, _ => { }));
            return Cli.Done;
        });
    }

    private static Verb Examine()
    {
        var dismiss = new Option<string?>("--dismiss") { Description = "First close the alert with this number, or all of them.", HelpName = "N|all" };
        var doctor = new Verb("doctor", "Check that an unattended run would work, and list open alerts. Exits with 1 on a problem.", "doctor") { dismiss };
        return doctor.Does(async call =>
        {
            if (call.Get(dismiss) is string which)
            {
                long? id = which == "all" ? null : long.TryParse(which, out long number) ? number
                    : throw new InputException($"--dismiss: \"{which}\" is not an alert's number, or all.");
                call.Note($"Dismissed {Words.Count(Alerts.Dismiss(call.Bank, id, Invocation.Actor), "alert")}.");
            }

            Checkup checkup = await Doctor.ExamineAsync(call.Bank, call.Cancellation);
            call.Print(checkup, screen => Show(screen, call.Bank, checkup));
            return checkup.Healthy ? Cli.Done : Cli.Failed;
        });
    }

    private static void Show(Screen screen, Installation bank, Checkup checkup)
    {
        Voice voice = FrontEnds.CommandLine(bank.Format);
        screen.Facts([.. checkup.Checks.Select(check => ($"{check.Finding.Name(),-7}  {check.Name}", voice.Say(check.Detail)))]);
        foreach (Alert alert in checkup.Alerts)
        {
            screen.Line($"\nAlert {alert.Id}, {bank.InWords(alert.RaisedAt)}: {alert.Subject}\n  {voice.Say(alert.Text).ReplaceLineEndings("\n  ")}");
        }

        if (checkup.Alerts.Count > 0)
        {
            screen.Line("\nOnce an alert is dealt with, close it with \"allocops doctor --dismiss N\", or all with \"--dismiss all\".");
        }
    }
}
