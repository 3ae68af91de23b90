using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Wishing;

namespace AllocationOps.App.Pages.Stock;

internal sealed class ShoppingModel(Installation bank) : ConsolePage(bank)
{
    public ShoppingList List { get; private set; } = null!;

    protected override void Load(FoodBankDb db) => List = ShoppingList.Of(Bank, db);
}
