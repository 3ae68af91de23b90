using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Commands;

internal static class RunCommands
{
    private const string PeriodHelp = "A day (2026-12-21), an ISO week (2026-W52) or a month (2026-12).";

    public static IEnumerable<Command> All() => [DemoCommand.Create(), Run(), Show(), Release(), Cancel(), StockCommand.Create(), HistoryCommand.Create()];

    private static Verb Run()
    {
        var period = new Option<string?>("--period") { Description = $"{PeriodHelp} By default the one that the schedule would allocate today.", HelpName = "P" };
        var policy = new Option<string?>("--policy") { Description = $"For this period only: {Model.Policy.Choices}.", HelpName = "POLICY" };
        var draft = new Option<bool>("--draft") { Description = "Reserve the food, but tell no agency until the run is released." };
        var revise = new Option<bool>("--revise") { Description = "Allocate the period again. Only agencies whose share changes are told." };
        var topUp = new Option<bool>("--top-up") { Description = "Share out newly arrived food, and take back nothing that was promised." };
        var force = new Option<bool>("--force") { Description = "Revise or top up a period that is over." };
        var reserve = new Option<bool>("--release-reserve") { Description = "For this period, also share out what a steady supply would reserve." };
        var changes = new StaffChangeOptions();
        var mail = new MailOptions();
        var verb = new Verb("run", "Allocate a period, store the run and mail the agencies.", "run --period 2026-W52 --revise --pin A007=500 --reason \"Freezer broke\"")
        {
            period, policy, draft, revise, topUp, force, reserve, mail.Mail, mail.NoMail, changes.Pin, changes.LeaveOut, changes.Lift, changes.Reason,
        };
        return verb.Does(call =>
        {
            var request = new RunRequest(call.GetPeriod(period) ?? call.Bank.Settings.Schedule.PeriodFor(call.Bank.Today), Invocation.Actor)
            {
                Policy = call.GetPolicy(policy),
                Kind = (call.Get(revise), call.Get(topUp)) switch
                {
                    (true, true) => throw new InputException($"Give --revise or --top-up, not both. A revision may take food back; a top-up only adds."),
                    (true, _) => RunKind.Revision,
                    (_, true) => RunKind.TopUp,
                    _ => RunKind.First,
                },
                Draft = call.Get(draft),
                Force = call.Get(force),
                ReleaseReserve = call.Get(reserve),
                Mail = mail.Of(call),
                Changes = changes.Of(call),
            };
            RunOutcome outcome = RunOrAlert(call.Bank, request);
            if (!outcome.Stored && request.Kind == RunKind.First && outcome.Run.HasFood)
            {
                call.Note($"{request.Period} has a run already, shown here. To change it, add --revise or --top-up.");
            }

            return FinishAsync(call, outcome, request.Mail, RunScreen.Show);
        });
    }

    private static Verb Show()
    {
        var period = new Argument<string?>("period") { Description = $"{PeriodHelp} By default the latest with a run.", Arity = ArgumentArity.ZeroOrOne };
        var revision = new Option<int?>("--revision") { Description = "An earlier revision, in place of the current one.", HelpName = "N" };
        return new Verb("show", "Show a stored run.", "show 2026-W52") { period, revision }.Does(call =>
        {
            Period? wanted = call.Get(period) is string text ? Period.Parse(text) : null;
            RunView view = call.Bank.Store.Read(db => RunView.Of(call.Bank, db, RunLookup.Find(db, wanted, call.Get(revision))));
            call.Print(view, screen => RunScreen.Show(screen, call.Bank.Format, view));
            call.Warn(view.Warnings);
        });
    }

    private static Verb Release()
    {
        var period = new Argument<string>("period") { Description = PeriodHelp };
        var mail = new MailOptions();
        return new Verb("release", "Release a draft and mail the agencies.", "release 2026-W52") { period, mail.Mail, mail.NoMail }.Does(call =>
            FinishAsync(call, RunLifecycle.Release(call.Bank, Period.Parse(call.Required(period)), Invocation.Actor, mail.Of(call)), mail.Of(call), RunScreen.Summarise));
    }

    private static Verb Cancel()
    {
        var period = new Argument<string>("period") { Description = PeriodHelp };
        var force = new Option<bool>("--force") { Description = "Cancel a period that is over." };
        var mail = new MailOptions();
        var verb = new Verb("cancel", "Cancel a run, tell its agencies, and return what they have not collected to stock.", "cancel 2026-W52") { period, force, mail.Mail, mail.NoMail };
        return verb.Does(call => FinishAsync(
            call, RunLifecycle.Cancel(call.Bank, Period.Parse(call.Required(period)), Invocation.Actor, call.Get(force), mail.Of(call)), mail.Of(call), RunScreen.Cancelled));
    }

    /// <summary>The command may have been started by a script that nobody watches.</summary>
    private static RunOutcome RunOrAlert(Installation bank, RunRequest request)
    {
        try
        {
            return PeriodRunner.Run(bank, request);
        }
        catch (PlanningException error)
        {
            bank.Store.Write(db => Alerts.Raise(
                bank, db, $"run-failed:{request.Period}:{bank.UtcNow:O}", $"The run for {request.Period} failed", $"{error.Problems[0]} Nothing was stored."));
            throw;
        }
    }

    private static async Task<int> FinishAsync(Invocation call, RunOutcome outcome, bool? mail, Action<Screen, Formatter, RunView> forPeople)
    {
        Run run = outcome.Run;
        var view = RunView.Of(call.Bank, outcome);
        call.Print(view, screen => forPeople(screen, call.Bank.Format, view));
        call.Warn(view.Warnings);

        bool mailed = mail ?? !run.Period.IsOver(call.Bank.Today);
        if (run.Status == RunStatus.Draft)
        {
            call.Note($"This is a draft. Agencies are told when you run \"allocops release {run.Period}\".");
        }
        else if (outcome.Stored && run.IsLive && mail is null && !mailed)
        {
            call.Note($"{run.Period} is over, so nobody was mailed. To mail it anyway: allocops run --period {run.Period} --mail");
        }

        if (mailed)
        {
            await MailCommands.DeliverAsync(call);
        }

        return Cli.Done;
    }

    private sealed class MailOptions
    {
        public Option<bool> Mail { get; } = new("--mail") { Description = "Mail even though the period is over." };

        public Option<bool> NoMail { get; } = new("--no-mail") { Description = "Mail nobody." };

        public bool? Of(Invocation call) => (call.Get(Mail), call.Get(NoMail)) switch
        {
            (true, true) => throw new InputException($"Give --mail or --no-mail, not both."),
            (false, false) => null,
            (bool mail, _) => mail,
        };
    }
}
