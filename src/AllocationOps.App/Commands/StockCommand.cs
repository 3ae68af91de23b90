using System.CommandLine;
using AllocationOps.App.Terminals;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Stock;

namespace AllocationOps.App.Commands;

internal static class StockCommand
{
    public static Verb Create()
    {
        var all = new Option<bool>("--all") { Description = "Also list the lots of which nothing is left." };
        var byProduct = new Option<bool>("--by-product") { Description = "List products in place of lots." };
        return new Verb("stock", "Show what is on hand or awaits pickup, and the balance of all food received.", "stock") { all, byProduct, CountCommands.Sheet(), WriteOff(), Remove(), RecallCommands.Hold() }.Does(call =>
        {
            if (Upkeep.SettleUnlessBusy(call.Bank) is Message unsettled)
            {
                call.Warn([unsettled]);
            }

            StockReport stock = call.Bank.Store.Read(db => StockReport.Of(call.Bank, db, call.Get(all)));
            call.Print(stock, screen =>
            {
                if (call.Get(byProduct))
                {
                    ShowProducts(screen, call.Bank.Format, stock.Products);
                }
                else
                {
                    ShowLots(screen, call.Bank.Format, call.Get(all) ? stock.Lots : stock.InStock());
                }

                ShowBalance(screen, call.Bank.Format, stock);
            });
            if (stock.OnHold > Pounds.Zero)
            {
                call.Note($"{call.Bank.Format.Weight(stock.OnHold)} on hand is on hold or recalled, and no run shares it out.");
            }

            if (stock.PastDate > Pounds.Zero)
            {
                call.Warn($"{call.Bank.Format.Weight(stock.PastDate)} on hand is past its date. Only a period in which it was still good can allocate it; a later run records it as expired.");
            }
        });
    }

    private static Verb WriteOff()
    {
        var lot = new Argument<string>("lot") { Description = "The lot's id, as \"stock\" lists it." };
        var pounds = new Option<string?>("--pounds") { Description = "How much, in pounds unless it names a unit, as in 50kg. By default all that is on hand. More comes off the orders that have yet to be collected.", HelpName = "LB" };
        var reason = new Option<string?>("--reason") { Description = "Why, for the ledger.", HelpName = "TEXT" };
        var undo = new Option<bool>("--undo") { Description = "Put back food that was written off by mistake." };
        var verb = new Verb("write-off", "Take spoiled or missing food out of stock.", "stock write-off L-0042 --pounds 120 --reason \"Crushed pallet\"") { lot, pounds, reason, undo };
        return verb.Does(async call =>
        {
            Pounds? amount = call.Get(pounds) is string text ? TypedPounds.Parse(text, pounds.Name, Formatter.InPounds) : null;
            Upkeep.SettleEndedPeriods(call.Bank);
            void Print(string done, Pounds moved, StockReport.Row row) =>
                call.Print(row, screen => screen.Line(call.Voice.Say($"{done} {moved} of lot {row.Lot}. {row.OnHand} of it is on hand.")));

            if (call.Get(undo))
            {
                (Pounds restored, StockReport.Row after) = WriteOffs.Undo(call.Bank, call.Required(lot), amount, Invocation.Actor);
                Print("Put back", restored, after);
                return Cli.Done;
            }

            (Pounds taken, StockReport.Row left, Shortage repair) =
                WriteOffs.Record(call.Bank, call.Required(lot), amount, call.Get(reason) ?? "", Invocation.Actor);
            Print("Wrote off", taken, left);
            call.Warn(repair.Messages());
            if (repair.Losses.Count > 0)
            {
                await MailCommands.DeliverAsync(call);
            }

            return Cli.Done;
        });
    }

    private static Verb Remove()
    {
        var lots = new Argument<string[]>("LOT") { Description = "One or more ids, as \"stock\" lists them.", Arity = ArgumentArity.OneOrMore };
        return new Verb("remove", "Take out a donation that was entered by mistake, such as a doubled row.", "stock remove L-0042") { lots }.Does(call =>
        {
            Upkeep.SettleEndedPeriods(call.Bank);
            List<StockReport.Row> removed = LotRemoval.Remove(call.Bank, call.Required(lots), Invocation.Actor);
            call.Print(removed, screen => removed.ForEach(row => screen.Line($"Removed lot {row.Lot}.")));
        });
    }

    private static string Food(StockReport.Row lot) => lot.Status switch
    {
        LotStatus.Hold => $"{lot.Product} (on hold)",
        LotStatus.Recalled => $"{lot.Product} (recalled)",
        _ => lot.Product,
    };

    private static void ShowProducts(Screen screen, Formatter format, IReadOnlyList<StockReport.ProductRow> products)
    {
        if (products.Count > 0)
        {
            screen.Table(
                ["Product", ">Lots", ">On hand", ">Awaiting pickup"],
                products.Select(row => new[] { row.Product, $"{row.Lots:N0}", format.Figure(row.OnHand), format.Figure(row.AwaitingPickup) }));
        }
    }

    private static void ShowLots(Screen screen, Formatter format, IReadOnlyList<StockReport.Row> lots)
    {
        if (lots.Count > 0)
        {
            screen.Table(
                ["Lot", "Product", "Storage", "Donated", "Good until", ">Received", ">On hand", ">Awaiting pickup"],
                lots.Select(lot => new[]
                {
                    lot.Lot, Food(lot), lot.Storage.Name(), $"{lot.Date:O}", $"{lot.GoodUntil:O}",
                    format.Figure(lot.Received), format.Figure(lot.OnHand), format.Figure(lot.AwaitingPickup),
                }));
        }
    }

    private static void ShowBalance(Screen screen, Formatter format, StockReport stock)
    {
        int width = format.Weight(stock.Received).Length;
        string Figure(Pounds pounds) => format.Weight(pounds).PadLeft(width);
        screen.Facts(
            ("Received", Figure(stock.Received)),
            ("Allocated", Figure(stock.Allocated)),
            ("Expired", Figure(stock.Expired)),
            ("Written off", Figure(stock.WrittenOff)),
            ("On hand", Figure(stock.OnHand)),
            ("Awaiting pickup", $"{Figure(stock.AwaitingPickup)}, part of what is allocated"));
        if (stock.Reserved > Pounds.Zero)
        {
            screen.Line($"Of the food on hand, the latest run reserved {format.Weight(stock.Reserved)} for later periods.");
        }
    }
}
