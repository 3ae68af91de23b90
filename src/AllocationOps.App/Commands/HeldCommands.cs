using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Importing;

namespace AllocationOps.App.Commands;

internal static class HeldCommands
{
    public static Verb Held() => new Verb("held", "List the imported rows that may be corrections of stored lots, and settle them.", "held replace 3")
    {
        Settle(Settlement.Replace, "The row corrects the stored lot."),
        Settle(Settlement.Add, "The row is another donation: keep both."),
        Settle(Settlement.Discard, "The row is a mistake: keep the stored lot only."),
    }.Does(call =>
    {
        List<HeldView> rows = HeldRows.List(call.Bank);
        call.Print(rows, screen => Show(screen, rows, call.Bank.Format));
    });

    private static Verb Settle(Settlement settlement, string summary)
    {
        var numbers = new Argument<long[]>("NUMBER") { Description = "One or more numbers from \"allocops held\".", Arity = ArgumentArity.OneOrMore };
        return new Verb(settlement.Name(), summary, $"held {settlement.Name()} 3") { numbers }.Does(async call =>
        {
            List<Settled> settled = HeldRows.Settle(call.Bank, call.Required(numbers), settlement, Invocation.Actor);
            call.Warn(settled.SelectMany(row => row.Warnings));
            call.Print(settled, screen => settled.ForEach(row => screen.Line(call.Voice.Say(row.What))));
            if (settlement == Settlement.Replace)
            {
                await MailCommands.DeliverAsync(call);
            }

            return Cli.Done;
        });
    }

    private static void Show(Screen screen, List<HeldView> rows, Formatter format)
    {
        if (rows.Count == 0)
        {
            screen.Line("No rows are held back.");
            return;
        }

        static string Both(string now, string stored) => now == stored ? now : $"{now} (stored: {stored})";
        screen.Table(
            [">Number", "From", "Date", "Donor", "Product", $">{format.UnitsTitle}", "Stored lot", $">Its {format.Units}"],
            rows.Select(row => new[]
            {
                $"{row.Id}", $"{row.File}, row {row.Row}", Both($"{row.Date:O}", $"{row.Stored.Date:O}"), Both(row.Donor, row.Stored.Donor),
                Both(row.Product, row.Stored.Product), format.Figure(row.Pounds), row.Stored.Lot, format.Figure(row.Stored.Pounds),
            }));
        screen.Facts(
            ($"allocops held replace {rows[0].Id}", "if the row corrects the stored lot"),
            ($"allocops held add {rows[0].Id}", "if it is another donation"),
            ($"allocops held discard {rows[0].Id}", "if it is a mistake"));
    }
}
