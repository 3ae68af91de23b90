using System.ComponentModel;
using AllocationOps.Data;
using AllocationOps.Operations.Collecting;

namespace AllocationOps.App.Api;

internal static class VisitEndpoints
{
    public static void MapVisits(this RouteGroupBuilder api) => api.MapGet("/visits", Day)
        .WithTags("Receipts").WithName("getVisits")
        .WithSummary("Who collects on one day, with what, and who has not come.");

    private static VisitDay Day(Installation bank, [Description("A date such as 2026-12-22. By default today.")] string? date) =>
        bank.Store.Read(db => VisitDay.Of(bank, db, VisitDay.ParseDate(bank, date)));
}
