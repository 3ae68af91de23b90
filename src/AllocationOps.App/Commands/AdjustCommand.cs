using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Commands;

internal static class AdjustCommand
{
    public static Verb Create()
    {
        var period = new Argument<string?>("period") { Description = "By default the latest with a run.", Arity = ArgumentArity.ZeroOrOne };
        var agency = new Option<string>("--agency") { Description = "The agency whose order changes.", HelpName = "ID", Required = true };
        var lots = new Option<string[]>("--lot") { Description = "The lot. Repeat it, with --pounds, to swap food in one revision.", HelpName = "LOT" };
        var pounds = new Option<string[]>("--pounds")
        {
            Description = "What it gets of the lot, in pounds unless it names a unit, as in 50kg. 0 removes the line.",
            HelpName = "LB",
        };
        var visit = new Option<string?>("--visit") { Description = "Set the line of this visit alone, not the period's total.", HelpName = "D" };
        var from = new Option<string?>("--from") { Description = "Take any more food from this agency, not from stock.", HelpName = "ID" };
        var reason = new Option<string?>("--reason") { Description = "Why. It is kept with the run, and no agency sees it.", HelpName = "TEXT" };
        var draft = new Option<bool>("--draft") { Description = "Tell no agency until the revision is released." };
        var lift = new Option<bool>("--lift") { Description = "Let later revisions plan the lot again, or with no --lot all of its edited lots." };
        var verb = new Verb(
            "adjust",
            "Add, remove, swap or resize one agency's lines. Nobody else changes.",
            "adjust 2026-W52 --agency A007 --lot L-0042 --pounds 80 --reason \"Asked for more rice\"")
        {
            period, agency, lots, pounds, visit, from, reason, draft, lift,
        };
        return verb.Does(async call =>
        {
            (string[] codes, string[] amounts) = (call.Get(lots) ?? [], call.Get(pounds) ?? []);
            bool lifts = call.Get(lift);
            if (lifts ? codes.Length > 1 || amounts.Length > 0 : codes.Length == 0 || codes.Length != amounts.Length)
            {
                throw new InputException($"Give --pounds once for each --lot, or --lift with at most one --lot and no --pounds.");
            }

            DateOnly? day = call.Get(visit) is not string typed ? null
                : DateOnly.TryParseExact(typed, "O", out DateOnly parsed) ? parsed
                : throw new InputException($"--visit: \"{typed}\" is not a date. Give one such as 2026-12-24.");
            Period? wanted = call.Get(period) is string text ? Period.Parse(text) : null;
            var request = new EditRequest(wanted, call.Required(agency), new Cause(call.Get(reason) ?? "", Invocation.Actor)) { Draft = call.Get(draft) };
            LineChange[] changes =
            [
                .. codes.Zip(amounts, (code, amount) =>
                    new LineChange(code, TypedPounds.Parse(amount, pounds.Name, Formatter.InPounds)) { Visit = day, From = call.Get(from) }),
            ];

            Upkeep.SettleEndedPeriods(call.Bank);
            RunOutcome outcome = lifts ? OrderEdits.Lift(call.Bank, request, codes.FirstOrDefault()) : OrderEdits.Make(call.Bank, request, changes);
            var view = RunView.Of(call.Bank, outcome);
            string agencyId = call.Bank.Store.Read(db => AgencyLookup.Get(db, request.Agency)).Id;
            call.Print(view, screen => Show(screen, call.Bank.Format, view, agencyId));
            call.Warn(outcome.Warnings);
            if (outcome.Run.Status == RunStatus.Draft)
            {
                call.Note($"This is a draft. Agencies are told when you run \"allocops release {view.Period}\".");
            }

            await MailCommands.DeliverAsync(call);
            return Cli.Done;
        });
    }

    private static void Show(Screen screen, Formatter format, RunView run, string agencyId)
    {
        RunView.Share? share = run.Allocations.FirstOrDefault(row => row.Agency == agencyId);
        screen.Line($"{share?.Name ?? agencyId} gets {format.Weight(share?.Pounds ?? Pounds.Zero)} in revision {run.Revision} of {run.Period}.");
        if (share is { Lines.Count: > 0 })
        {
            screen.Table(
                ["Visit", "Lot", "Product", $">{format.UnitsTitle}"],
                share.Lines.Select(line => new[] { line.Visit is DateOnly day ? $"{day:O}" : "any day", line.Lot, line.Product, format.Figure(line.Pounds) }));
        }
    }
}
