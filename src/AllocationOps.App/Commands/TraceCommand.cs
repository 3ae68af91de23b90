using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;

namespace AllocationOps.App.Commands;

internal static class TraceCommand
{
    public static Verb Create()
    {
        var lot = new Argument<string?>("LOT") { Description = "A lot's id, or its supplier's code.", Arity = ArgumentArity.ZeroOrOne };
        var agency = new Option<string?>("--agency") { Description = "In place of a lot: list this agency's lots and donors.", HelpName = "ID" };
        var from = new Option<string?>("--from") { Description = "With --agency: the first day or period. By default 30 days back.", HelpName = "D" };
        var to = new Option<string?>("--to") { Description = "With --agency: the last day or period.", HelpName = "D" };
        return new Verb("trace", "List every agency that has, may have or is promised a lot.", "trace L-0042") { lot, agency, from, to }.Does(call =>
        {
            if (Upkeep.SettleUnlessBusy(call.Bank) is Message unsettled)
            {
                call.Warn([unsettled]);
            }

            var request = new TraceRequest(call.Get(lot), call.Get(agency), call.Get(from), call.Get(to));
            IReadOnlyList<TraceRow> rows = call.Bank.Store.Read(db => request.Rows(call.Bank, db));
            call.Print(rows, screen => Show(screen, call.Bank.Format, rows, byAgency: request.Lot is not null));
        });
    }

    private static void Show(Screen screen, Formatter format, IReadOnlyList<TraceRow> rows, bool byAgency)
    {
        if (rows.Count == 0)
        {
            screen.Line(byAgency ? "No agency has had or is promised any of it." : "It has had no food in those days.");
            return;
        }

        string[] who = byAgency ? ["Id", "Agency", "Phone", "Lot"] : ["Lot", "Product", "Donor"];
        string[] Who(TraceRow row) => byAgency ? [row.Agency, row.Name, row.Phone, row.Lot] : [row.Lot, row.Product, row.Donor];
        screen.Table(
            [.. who, "When", $">{format.UnitsTitle}", "State"],
            rows.Select(row => (string[])[.. Who(row), row.When(format), row.Amount(format), row.StateInWords()]));

        string Total(FoodState state) => format.Weight(rows.Where(row => row.State == state).Total(row => row.Pounds));
        screen.Facts(("Collected", Total(FoodState.Collected)), ("Presumed", Total(FoodState.Presumed)), ("Promised", Total(FoodState.Promised)));
        if (rows.Any(row => row.State == FoodState.Withdrawn))
        {
            screen.Line(TraceWords.AboutWithdrawn);
        }
    }
}
