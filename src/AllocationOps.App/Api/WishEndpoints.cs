using AllocationOps.Data;
using AllocationOps.Operations.Wishing;

namespace AllocationOps.App.Api;

internal static class WishEndpoints
{
    public static void MapWishes(this RouteGroupBuilder api) => api.MapGet("/wishes", List)
        .WithTags("Agencies").WithName("getWishes")
        .WithSummary("The shopping list: what agencies wish for, with the most wished for and least supplied first.");

    private static ShoppingList List(Installation bank) => bank.Store.Read(db => ShoppingList.Of(bank, db));
}
