using System.CommandLine;
using System.Runtime.InteropServices;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Voices;

namespace AllocationOps.App.Commands;

internal static class MailCommands
{
    public static Verb Mail() => new("mail", "See and work the outbox.", "mail status") { Status(), Send(), Resend(), Test() };

    /// <summary>Sends what a command has just queued, and says on standard error what became of it. The command has succeeded whatever happens here.</summary>
    public static async Task DeliverAsync(Invocation call)
    {
        try
        {
            SendReport report = await SendAsync(call, now: false);
            if (report.Sent > 0)
            {
                call.Note(Gone(call.Bank, report.Sent));
            }

            if (call.Bank.Settings.Mail.Transport != MailTransport.Off && (report.NotSent > 0 || call.Bank.Store.Read(Outbox.Waiting) > 0))
            {
                call.Warn(Troubles(call.Bank, call.Bank.Store.Read(db => Outbox.Status(call.Bank, db))));
            }
        }
        catch (Exception error) when (error is OperationException or IOException or UnauthorizedAccessException)
        {
            string cause = call.Voice.Say(error.Explanation());
            call.Warn($"The mail is safe in the outbox, but could not be sent now. {cause} \"allocops mail send\" tries again.");
        }
    }

    private static Verb Status()
    {
        var period = new Option<string?>("--period") { Description = "List every message of this period's run.", HelpName = "P" };
        return new Verb("status", "Count the mail, and list what failed or is waiting for another try.", "mail status --period 2026-W52") { period }.Does(call =>
        {
            Period? chosen = call.GetPeriod(period);
            MailStatus status = call.Bank.Store.Read(db => Outbox.Status(call.Bank, db, chosen is null ? null : RunLookup.Find(db, chosen)));
            call.Print(status, screen => Show(screen, call.Bank, status));
        });
    }

    private static Verb Send()
    {
        var now = new Option<bool>("--now") { Description = "Ignore retry delays and a pause." };
        return new Verb("send", "Deliver what is due, and return.", "mail send --now") { now }.Does(call =>
        {
            Postman.RefuseIfOff(call.Bank);
            FolderTransport.Prune(call.Bank);
            return SendAndShowAsync(call, call.Get(now));
        });
    }

    private static Verb Resend()
    {
        var period = new Option<string?>("--period") { Description = "Send this period's released run again.", HelpName = "P" };
        var agency = new Option<string?>("--agency") { Description = "Send one agency its share again, by default of the latest released run.", HelpName = "ID" };
        return new Verb("resend", "Send failed mail, or a run's mail, again.", "mail resend --agency 007") { period, agency }.Does(call =>
        {
            int queued = (call.GetPeriod(period), call.Get(agency)) switch
            {
                (null, null) => Resending.Failed(call.Bank, Invocation.Actor),
                var (chosen, agencyId) => Resending.Shares(call.Bank, chosen, agencyId, Invocation.Actor),
            };
            call.Note($"Queued {Words.Count(queued, "message")}.");
            return SendAndShowAsync(call, now: queued > 0);
        });
    }

    private static Verb Test()
    {
        var to = new Argument<string?>("ADDRESS") { Description = "Default: Mail:Staff.", Arity = ArgumentArity.ZeroOrOne };
        return new Verb("test", "Send one test message, past the queue.", "mail test you@example.org") { to }.Does(async call =>
        {
            string sentTo = await Postman.SendTestAsync(call.Bank, call.Get(to), call.Cancellation);
            call.Print(new { To = sentTo }, screen => screen.Line($"To {sentTo}: {Gone(call.Bank, 1)}"));
            return Cli.Done;
        });
    }

    private static async Task<int> SendAndShowAsync(Invocation call, bool now)
    {
        SendReport report = await SendAsync(call, now);
        MailStatus status = call.Bank.Store.Read(db => Outbox.Status(call.Bank, db));
        call.Note(report.Sent > 0 ? Gone(call.Bank, report.Sent) : "No message was sent.");
        call.Print(status, screen => Show(screen, call.Bank, status));
        return Cli.Done;
    }

    private static async Task<SendReport> SendAsync(Invocation call, bool now)
    {
        int rate = call.Bank.Settings.Mail.Rate;
        if (rate > 0 && call.Bank.Store.Read(db => now || !MailPause.Holds(call.Bank, db) ? Outbox.Waiting(db) : 0) is var waiting && waiting > rate)
        {
            call.Note($"Sending {waiting:N0} messages at {rate:N0} a minute takes about {Words.Count((waiting - 1) / rate, "minute")}. "
                + "Ctrl+C is safe: the worker or \"allocops mail send\" sends the rest.");
        }

        // Stopping between two messages leaves no outcome unknown.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        SendReport report = await Postman.SendDueAsync(call.Bank, now, stop.Token);
        call.Warn(report.Warnings);
        return report;
    }

    private static string Gone(Installation bank, int count) => bank.Settings.Mail switch
    {
        { Transport: MailTransport.Folder } => $"{Words.Count(count, "message")} written to {bank.Folder.Outbox}.",
        { RedirectTo: [_, ..] trial } => $"{Words.Count(count, "message")} sent, all redirected to {trial}.",
        _ => $"{Words.Count(count, "message")} sent.",
    };

    private static IEnumerable<string> Troubles(Installation bank, MailStatus status)
    {
        if (status.Pending > 0)
        {
            yield return $"{Words.Count(status.Pending, "message is", "messages are")} waiting in the outbox. {Pause(bank, status)}"
                + "The worker or \"allocops mail send\" will send what waits.";
        }

        if (status.Failed > 0)
        {
            yield return $"{Words.Count(status.Failed, "message")} could not be delivered. See \"allocops mail status\".";
        }
    }

    private static string Pause(Installation bank, MailStatus status) => status.PausedUntil is DateTime until
        ? $"All mail is paused until {bank.InWords(until)}: {Say(bank, status.PausedBecause)} "
        : "";

    private static string? Say(Installation bank, Message? problem) =>
        problem is null ? null : FrontEnds.CommandLine(bank.Format).Say(problem);

    private static void Show(Screen screen, Installation bank, MailStatus status)
    {
        screen.Line($"{status.Pending:N0} pending, {status.GoneInWords()}, {status.Failed:N0} failed, {status.Dropped:N0} dropped. {Pause(bank, status)}".TrimEnd());
        if (status.Messages.Count > 0)
        {
            screen.Table(["For", "To", "About", "State", "Detail"], status.Messages.Select(line => (IReadOnlyList<string>)
            [
                line.Who, line.To, line.About, line.Saved ? "saved" : line.State.Name(),
                string.Join(' ', new[]
                {
                    Say(bank, line.Problem),
                    line.NextTry is DateTime next ? $"Next try {bank.InWords(next)}." : null,
                    line.OutcomeUnknown ? "An earlier try may have arrived." : null,
                    line.Redirected ? "Redirected." : null,
                }.OfType<string>()),
            ]));
        }
    }
}
