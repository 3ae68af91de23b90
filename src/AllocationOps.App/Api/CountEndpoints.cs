using System.ComponentModel;
using System.Security.Claims;
using System.Text.Json;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Operations.Counting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;

namespace AllocationOps.App.Api;

internal static class CountEndpoints
{
    public static void MapCounts(this RouteGroupBuilder api)
    {
        api.MapGet("/stock/count-sheet", Sheet).WithTags("Donations").WithName("getCountSheet")
            .WithSummary("What should be in the building, lot by lot, in walking order.");
        api.MapPost("/counts", Post).WithTags("Donations").WithName("postCount").WithMetadata(CountFields.Schema)
            .WithSummary("Post a stock count: missing food is written off, and found food is received. It changes only what it lists.");
    }

    private static List<CountItem> Sheet(Installation bank, [AsParameters] Paging paging) =>
        paging.Of(bank.Store.Read(db => new Building(bank, db).ByLot()));

    private static ImportResult Post(
        Installation bank, ClaimsPrincipal user, JsonElement rows,
        [Description("Say what would change, and store nothing.")] bool dryRun = false,
        [Description("This is a new count, even if the same figures were posted before.")] bool again = false) =>
        Importer.Import(
            bank, new RowsRequest(ImportKind.Count, JsonRows.Read(rows), user.Actor()) { Source = JsonRows.Source, DryRun = dryRun, AlwaysNew = again });
}
