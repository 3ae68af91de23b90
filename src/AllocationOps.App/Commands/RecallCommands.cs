using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Reports;

namespace AllocationOps.App.Commands;

internal static class RecallCommands
{
    public static IEnumerable<Command> All() => [Recall(), List()];

    /// <summary>Under "stock".</summary>
    public static Verb Hold()
    {
        var lot = new Argument<string>("lot") { Description = "The lot's id, as \"stock\" lists it." };
        var reason = new Option<string?>("--reason") { Description = "Why, for the audit log.", HelpName = "TEXT" };
        var undo = new Option<bool>("--undo") { Description = "End the hold." };
        var verb = new Verb("hold", "Keep a lot out of every plan.", "stock hold L-0042 --reason \"Cooler failed\"") { lot, reason, undo };
        return verb.Does(async call =>
        {
            Upkeep.SettleEndedPeriods(call.Bank);
            HoldOutcome outcome = call.Get(undo)
                ? LotHolds.End(call.Bank, call.Required(lot), Invocation.Actor)
                : LotHolds.Hold(call.Bank, call.Required(lot), call.Get(reason) ?? throw new InputException($"Give --reason."), Invocation.Actor);
            string state = call.Get(undo) ? "is in the supply of the next run or top-up" : "is on hold";
            call.Print(outcome, screen => screen.Line($"Lot {outcome.Lot.Lot} {state}, with {call.Bank.Format.Weight(outcome.Lot.OnHand)} on hand."));
            call.Warn(outcome.Warnings);
            await MailCommands.DeliverAsync(call);
            return Cli.Done;
        });
    }

    private static Verb Recall()
    {
        var lots = new Argument<string[]>("LOT") { Description = "One or more ids, or suppliers' codes.", Arity = ArgumentArity.OneOrMore };
        var reason = new Option<string?>("--reason") { Description = "Why, and what to do with the food. Agencies read it.", HelpName = "TEXT" };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show who is affected, and change nothing." };
        return new Verb(
            "recall",
            "Hold lots for good, take them off the plans, and warn the agencies that may have them.",
            "recall L-0042 --reason \"May contain glass. Throw it away.\"")
        {
            lots, reason, dryRun,
        }.Does(async call =>
        {
            var request = new RecallRequest(call.Required(lots), call.Get(reason) ?? "", Invocation.Actor) { DryRun = call.Get(dryRun) };
            RecallRecord record = Recalls.Start(call.Bank, request);
            call.Warn(record.Warnings);
            if (record is not { DryRun: false, Id: long id })
            {
                call.Print(record, screen => Show(screen, call, record));
                call.Note("This was a dry run. Nothing has changed, and nobody has been told.");
                return Cli.Done;
            }

            // Sending may take minutes, and staff can be on the phone meanwhile.
            if (!call.WantsJson)
            {
                Show(new Screen(call.Terminal), call, record);
            }

            await MailCommands.DeliverAsync(call);
            RecallRecord after = Read(call.Bank, id) with { Losses = record.Losses, Warnings = record.Warnings };
            call.Print(after, screen => screen.Line($"Recall {id} is recorded. \"allocops recalls {id}\" shows who has answered."));
            WarnOfPhoning(call, after);
            return Cli.Done;
        });
    }

    private static Verb List()
    {
        var number = new Argument<long?>("number") { Description = "One recall, to show in full.", Arity = ArgumentArity.ZeroOrOne };
        var folder = new Option<string?>("--out") { Description = "Write that recall's record here as a PDF.", HelpName = "DIR" };
        return new Verb("recalls", "List the recalls, or show who has answered one.", "recalls 1 --out records") { number, folder, Answer() }.Does(call =>
        {
            if (call.Get(number) is long id)
            {
                ShowOne(call, Read(call.Bank, id), call.Get(folder));
                return;
            }

            List<RecallRecord> all = call.Get(folder) is null
                ? call.Bank.Store.Read(db => RecallRecord.All(call.Bank, db, total => (0, total)))
                : throw new InputException($"--out needs a recall's number. {new RecallRemedy.FindRecall()}");
            call.Print(all, screen => ShowAll(screen, call.Bank, all));
        });
    }

    private static Verb Answer()
    {
        var number = new Argument<long>("recall") { Description = "The recall's number." };
        var agency = new Argument<string>("agency") { Description = "The agency's id or name." };
        var pounds = new Option<string>("--pounds")
        {
            Description = "How much it still has, in pounds unless it names a unit, as in 50kg.",
            HelpName = "LB",
            Required = true,
        };
        var note = new Option<string?>("--note") { Description = "Anything else that it said.", HelpName = "TEXT" };
        return new Verb("answer", "Enter an answer that an agency gave by phone.", "recalls answer 1 A003 --pounds 20")
        {
            number, agency, pounds, note,
        }.Does(call =>
        {
            Pounds stillHas = TypedPounds.Parse(call.Required(pounds), pounds.Name, Formatter.InPounds);
            RecallRecord record =
                RecallAnswers.Enter(call.Bank, call.Required(number), call.Required(agency), stillHas, call.Get(note) ?? "", Invocation.Actor);
            call.Print(record, screen => screen.Line($"The answer is recorded. {record.Progress()}"));
        });
    }

    private static RecallRecord Read(Installation bank, long id) => bank.Store.Read(db => RecallRecord.Of(bank, db, id));

    private static void ShowOne(Invocation call, RecallRecord record, string? folder)
    {
        if (folder is not null)
        {
            Paper paper = RecallPdf.Of(call.Bank, record);
            ReportFolder.Write([paper], folder);
            call.Warn(paper.Warnings);
            call.Note($"Wrote {paper.FileName}.");
        }

        call.Print(record, screen =>
        {
            screen.Line($"Recall {record.Id}: {record.Reason}");
            Show(screen, call, record);
            screen.Line(record.Progress());
        });
    }

    private static void ShowAll(Screen screen, Installation bank, List<RecallRecord> all)
    {
        if (all.Count == 0)
        {
            screen.Line("There has been no recall.");
            return;
        }

        screen.Table(
            [">Recall", "Started", "Food", "Answers"],
            all.Select(record => new[] { $"{record.Id}", $"{bank.Local(record.At):yyyy-MM-dd}", record.Products(), record.Progress() }));
    }

    private static void Show(Screen screen, Invocation call, RecallRecord record)
    {
        Formatter format = call.Bank.Format;
        screen.Table(
            ["Lot", "Product", "Supplier's code", "Donor", "Donated", ">Received", ">On hand", ">Awaiting pickup"],
            record.Lots.Select(lot => new[]
            {
                lot.Lot, lot.Product, lot.SupplierLot, lot.Donor, $"{lot.Date:O}", format.Figure(lot.Received), format.Figure(lot.OnHand),
                format.Figure(lot.AwaitingPickup),
            }));
        if (record.Agencies.Count == 0)
        {
            screen.Line("None of it has left the building, so there is nobody to warn.");
        }
        else
        {
            screen.Table(
                ["Id", "Agency", "Phone", "Food", "Notice", ">Still has"],
                record.Agencies.Select(agency => new[]
                {
                    agency.Agency, agency.Name, agency.Phone, string.Join('\n', agency.Food.Select(food => food.InWords(format))),
                    agency.Notice.Label(), format.Figure(agency.StillHas),
                }));
        }

        foreach (string loss in call.Voice.Say(record.Losses.Select(loss => loss.InWords())))
        {
            screen.Line(loss);
        }
    }

    private static void WarnOfPhoning(Invocation call, RecallRecord record)
    {
        string[] names =
        [
            .. record.Agencies.Where(agency => agency.MustPhone)
                .Select(agency => $"{agency.Name} ({(agency.Phone.Length > 0 ? agency.Phone : "no phone on file")})"),
        ];
        if (names.Length > 0)
        {
            Message warning = $"Mail has not reached these agencies, so phone them: {Words.Series(names, most: names.Length)}. " +
                $"{new RecallRemedy.EnterAnswer($"{record.Id}")}";
            call.Warn([warning]);
        }
    }
}
