using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Operations.Health;

internal enum Finding
{
    Ok,
    Warning,
    Problem,
}

internal sealed record Check(string Name, Finding Finding, Message Detail);

internal sealed record Checkup(bool Healthy, IReadOnlyList<Check> Checks, IReadOnlyList<Alert> Alerts);

/// <summary>Tries each part that an unattended run depends on. It sends no mail, and a part that fails does not stop the others.</summary>
internal static class Doctor
{
    public static async Task<Checkup> ExamineAsync(Installation bank, CancellationToken cancellation)
    {
        IReadOnlyList<Alert> alerts = [];
        Check[] checks =
        [
            Try("settings", () => Settings(bank)),
            Try("database", () => DatabaseCheck.Examine(bank)),
            Try("solver", Solver),
            Try("fonts", () => Fonts(bank)),
            await TransportAsync(bank, cancellation),
            Try("outbox", () => Queue(bank)),
            Try("schedule", () => Schedule(bank)),
            Try("imports", () => Imports(bank)),
            Try("alerts", () => OpenAlerts(alerts = bank.Store.Read(Alerts.Open))),
            Try("locks", () => Locks(bank)),
        ];

        // People paste this report into requests for help, and a stored problem may quote the sign-in.
        Message Redacted(Message text) => MailSecrets.Redact(bank.Settings.Mail, text);
        return new Checkup(
            checks.All(check => check.Finding != Finding.Problem),
            [.. checks.Select(check => check with { Detail = Redacted(check.Detail) })],
            [.. alerts.Select(alert => alert with { Text = Redacted(alert.Text) })]);
    }

    private static Check Try(string name, Func<Diagnosis> check)
    {
        try
        {
            (Finding finding, Message detail) = check();
            return new Check(name, finding, detail);
        }
        catch (Exception error)
        {
            return new Check(name, Finding.Problem, (error is TypeInitializationException ? error.GetBaseException() : error).Explanation());
        }
    }

    /// <summary>Settings that are wrong never get this far. These are the ones that are allowed, and probably not meant.</summary>
    private static Diagnosis Settings(Installation bank)
    {
        MailSettings mail = bank.Settings.Mail;
        (bool Applies, string Text)[] doubts =
        [
            (!mail.ReachesStaff, "Alerts and summaries are mailed to nobody: that needs Mail:Staff, and a Mail:Transport that is not off."),
            (mail.RedirectTo.Length > 0, $"Mail:RedirectTo sends all mail to {mail.RedirectTo}, so agencies get none."),
            (mail is { Transport: MailTransport.Smtp, Security: MailSecurity.None, User.Length: > 0 }, "Mail:Security is none, so the sign-in travels unencrypted."),
        ];
        return doubts.Any(doubt => doubt.Applies)
            ? Diagnosis.Warning(Message.Plain(string.Join(' ', doubts.Where(doubt => doubt.Applies).Select(doubt => doubt.Text))))
            : Diagnosis.Ok($"{bank.Settings.Policy}, {bank.Settings.Schedule.Cadence.Name()}, in the time zone {bank.Zone.Id}.");
    }

    private static Diagnosis Fonts(Installation bank) => FontCheck.Warnings(bank) is [_, ..] warnings
        ? Diagnosis.Warning(Message.Plain(string.Join(' ', warnings)))
        : Diagnosis.Ok($"Every name on record can be printed.");

    private static Diagnosis Imports(Installation bank) => bank.Store.Read(HeldRows.Warning) is { } held
        ? Diagnosis.Warning($"{held}")
        : Diagnosis.Ok($"No row is held back.");

    private static Diagnosis OpenAlerts(IReadOnlyList<Alert> alerts) =>
        alerts.Count > 0 ? Diagnosis.Problem($"{alerts.Count:N0} open.") : Diagnosis.Ok($"None open.");

    private static Diagnosis Locks(Installation bank)
    {
        // Taking a lock would create the folder, and a checkup changes nothing.
        if (!Directory.Exists(bank.Folder.Root))
        {
            return Diagnosis.Warning($"File locks were not tried, because {bank.Folder.Root} does not exist yet.");
        }

        FileLock.Verify(bank);
        return Diagnosis.Ok($"File locks hold in {FileLock.Folder(bank)}.");
    }

    private static Diagnosis Solver()
    {
        var frontier = Frontier.Of(new Problem([100, 200, 400], [20, 150, 300], 350));
        return frontier.Solve(Policy.NoWaste).Pounds.Zip(PaperLp.Solve(frontier, Policy.NoWaste).Pounds).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3)
            ? Diagnosis.Ok($"OR-Tools loads, and agrees with the exact engine on a small case.")
            : Diagnosis.Problem($"OR-Tools and the exact engine disagree on a small case. Install allocops again.");
    }

    private static async Task<Check> TransportAsync(Installation bank, CancellationToken cancellation)
    {
        MailSettings mail = bank.Settings.Mail;
        if (mail.Transport != MailTransport.Smtp)
        {
            return mail.Transport == MailTransport.Off
                ? new Check("mail", Finding.Ok, $"Mail is off.")
                : new Check("mail", Finding.Ok, $"Mail is written to {bank.Folder.Outbox}, not sent.");
        }

        await using var transport = new SmtpTransport(bank);
        return (await transport.CheckAsync(cancellation)).Problem is Message problem
            ? new Check("mail", Finding.Problem, problem)
            : new Check("mail", Finding.Ok, $"{mail.Host} answers on port {mail.ServerPort}{(mail.User.Length > 0 ? ", and accepts the sign-in" : "")}.");
    }

    private static Diagnosis Queue(Installation bank)
    {
        MailStatus status = bank.Store.Read(db => Outbox.Status(bank, db));
        string counts = $"{status.Pending:N0} pending, {status.GoneInWords()}, {status.Failed:N0} failed.";
        return status.PausedBecause is Message reason ? Diagnosis.Problem($"{counts} All mail is paused: {reason}")
            : status.Messages.Count > 0 ? Diagnosis.Warning($"{counts} {new UpkeepRemedy.SeeMail()}")
            : Diagnosis.Ok($"{counts}");
    }

    private static Diagnosis Schedule(Installation bank) => (bank.Store.Read(DueFiring.Read), Timetable.Next(bank, 1)) switch
    {
        ({ Failures: > 0 } due, _) => Diagnosis.Problem($"The firing of {bank.InWords(due.At)} has failed {Words.Count(due.Failures, "time")}."),
        ({ } due, _) when due.IsOverdue(bank.UtcNow) =>
            Diagnosis.Problem($"The firing of {bank.InWords(due.At)} is overdue. {new UpkeepRemedy.CheckWorker()}"),
        (_, []) => Diagnosis.Problem($"Schedule:Cron never fires again. Correct it."),
        (null, _) =>
            Diagnosis.Warning($"The worker has never been started, so nothing runs by itself. {new UpkeepRemedy.StartWorker()}"),
        (_, [Firing next, ..]) => Diagnosis.Ok($"The next firing is {bank.InWords(next.At)}, for {next.Period}."),
    };
}
