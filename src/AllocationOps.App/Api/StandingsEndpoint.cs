using AllocationOps.Data;
using AllocationOps.Operations.CatchingUp;

namespace AllocationOps.App.Api;

internal static class StandingsEndpoint
{
    public static void MapStandings(this RouteGroupBuilder api) => api.MapGet("/standings", Read)
        .WithTags("Agencies").WithName("getStandings")
        .WithSummary("Who is behind over the catch-up window, and when they will be level.");

    private static Outlook Read(Installation bank) => bank.Store.Read(db => Outlook.Of(bank, db));
}
