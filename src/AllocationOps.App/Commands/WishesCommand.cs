using AllocationOps.App.Terminals;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Wishing;

namespace AllocationOps.App.Commands;

internal static class WishesCommand
{
    public static Verb Build() =>
        new Verb("wishes", "Show the shopping list: what agencies wish for most, and get least of.", "wishes --json").Does(call =>
        {
            ShoppingList list = call.Bank.Store.Read(db => ShoppingList.Of(call.Bank, db));
            call.Print(list, screen => Show(screen, list, call.Bank.Format));
        });

    private static void Show(Screen screen, ShoppingList list, Formatter format)
    {
        if (list.Foods.Count == 0)
        {
            screen.Line("No agency has wishes yet. Each can mark them on its own page, or you can import the columns more and less.");
            return;
        }

        screen.Line(list.InWords(format));
        screen.Table(
            ["Food", ">Want more", ">Want less", ">Take none", $">Allocated ({format.Symbol})", ">Of all food", $">On hand ({format.Symbol})"],
            list.Foods.Select(food => (string[])
            [
                food.EverDonated ? food.Food : $"{food.Food} (never donated)", $"{food.More:N0}", $"{food.Less:N0}", $"{food.None:N0}",
                format.Figure(food.Allocated), Formatter.Percent(food.Share), format.Figure(food.OnHand),
            ]));
    }
}
