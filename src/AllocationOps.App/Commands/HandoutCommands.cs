using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.History;

namespace AllocationOps.App.Commands;

internal static class HandoutCommands
{
    public static IEnumerable<Command> All() => [Record(), List()];

    private static Verb Record()
    {
        var agency = new Argument<string?>("AGENCY") { Description = "Its id or name.", Arity = ArgumentArity.ZeroOrOne };
        var lot = new Argument<string?>("LOT")
        {
            Description = "A lot's id, or a product: its free food goes first, soonest date first.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var pounds = new Option<string?>("--pounds") { Description = "How much, in pounds unless it names a unit, as in 50kg.", HelpName = "LB" };
        var date = new Option<string?>("--date") { Description = "The day on which it left. By default today.", HelpName = "D" };
        var note = new Option<string?>("--note") { Description = "Who took it, or why.", HelpName = "TEXT" };
        var undo = new Option<long?>("--undo") { Description = "Take back the hand-out with this number. Give nothing else.", HelpName = "N" };
        return new Verb("handout", "Record food that left on top of the plan.", "handout A003 L-0042 --pounds 240")
        {
            agency, lot, pounds, date, note, undo,
        }.Does(async call =>
        {
            switch (call.Get(agency), call.Get(lot), call.Get(pounds), call.Get(undo))
            {
                case (string who, string what, string amount, null):
                    await RecordAsync(call, new HandoutRequest(who, what, TypedPounds.Parse(amount, pounds.Name, Formatter.InPounds))
                    {
                        Date = VisitDay.ParseDate(call.Bank, call.Get(date)),
                        Note = call.Get(note) ?? "",
                    });
                    break;
                case (null, null, null, long id):
                    HandoutRow row = Handouts.Undo(call.Bank, id, Invocation.Actor);
                    call.Print(row, screen => screen.Line($"Took back hand-out {id}: {Handouts.InWords(call.Bank.Format, row)}."));
                    break;
                default:
                    throw new InputException($"Give an agency, a lot or product, and --pounds. To take a hand-out back, give only --undo.");
            }

            return Cli.Done;
        });
    }

    private static async Task RecordAsync(Invocation call, HandoutRequest request)
    {
        HandoutResult result = Handouts.Record(call.Bank, request, Invocation.Actor);
        call.Print(result, screen =>
        {
            foreach (HandoutRow row in result.Handouts)
            {
                screen.Line($"Recorded hand-out {row.Id}: {Handouts.InWords(call.Bank.Format, row)}.");
            }
        });
        call.Warn(result.Warnings);
        if (result.Losses.Count > 0)
        {
            await MailCommands.DeliverAsync(call);
        }
    }

    private static Verb List()
    {
        var from = new Option<string?>("--from") { Description = "The first day or period. By default 30 days back.", HelpName = "D" };
        var to = new Option<string?>("--to") { Description = "The last day or period.", HelpName = "D" };
        var agency = new Option<string?>("--agency") { Description = "Only this agency's.", HelpName = "ID" };
        return new Verb("handouts", "List the food that left on top of the plan.", "handouts --from 2026-12") { from, to, agency }.Does(call =>
        {
            var days = DaySpan.Parse(call.Bank, call.Get(from), call.Get(to));
            List<HandoutRow> rows = call.Bank.Store.Read(db => HandoutLists.Between(db, days.From, days.To, call.Get(agency)));
            call.Print(rows, screen => Show(screen, call.Bank.Format, rows));
        });
    }

    private static void Show(Screen screen, Formatter format, List<HandoutRow> rows)
    {
        if (rows.Count == 0)
        {
            screen.Line("There is no hand-out in those days.");
            return;
        }

        screen.Table(
            [">No.", "Date", "Id", "Agency", "Lot", "Product", $">{format.UnitsTitle}", "Note"],
            rows.Select(row => new[] { $"{row.Id}", $"{row.Date:O}", row.Agency, row.Name, row.Lot, row.Product, format.Figure(row.Pounds), row.Note }));
    }
}
