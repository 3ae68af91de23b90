using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Tracing;

namespace AllocationOps.App.Api;

internal sealed record NewHandout(
    [property: Description("Its id or name.")] string? Agency,
    [property: Description("A lot's id, or a product.")] string? Lot,
    Pounds? Pounds,
    [property: Description("The day on which the food left. By default today.")] DateOnly? Date = null,
    string? Note = null);

internal static class HandoutEndpoints
{
    private const string FromHelp = "The first day or period. By default 30 days back.";
    private const string ToHelp = "The last day or period.";

    public static void MapHandouts(this RouteGroupBuilder api)
    {
        api.MapGet("/handouts", List).WithTags("Receipts").WithName("listHandouts")
            .WithSummary("The food that left on top of the plan, newest first.");
        api.MapPost("/handouts", Record).WithTags("Receipts").WithName("recordHandout")
            .WithSummary("Record food that left on top of the plan. If it was promised to others, their orders are repaired.");
        api.MapPost("/handouts/{id:long}/undo", Undo).WithTags("Receipts").WithName("undoHandout")
            .WithSummary("Take back a hand-out that was recorded by mistake.");
        api.MapGet("/trace", Trace).WithTags("Receipts").WithName("getTrace")
            .WithSummary("Every agency that has, may have or is promised a lot; or one agency's lots and donors.");
    }

    private static List<HandoutRow> List(
        Installation bank,
        [AsParameters] Paging paging,
        [Description(FromHelp)] string? from,
        [Description(ToHelp)] string? to,
        [Description("Its id or name.")] string? agency)
    {
        var days = DaySpan.Parse(bank, from, to);
        return paging.Of(bank.Store.Read(db => HandoutLists.Between(db, days.From, days.To, agency)));
    }

    private static HandoutResult Record(Installation bank, ClaimsPrincipal user, NewHandout body) =>
        body is (string agency, string lot, Pounds pounds, _, _)
            ? Handouts.Record(bank, new HandoutRequest(agency, lot, pounds) { Date = body.Date, Note = body.Note ?? "" }, user.Actor())
            : throw new InputException($"Give \"agency\", \"lot\" and \"pounds\".");

    private static HandoutRow Undo(Installation bank, ClaimsPrincipal user, long id) =>
        NotFoundException.IfRefused(() => Handouts.Undo(bank, id, user.Actor()));

    /// <summary>It is not paged, so that a recall cannot miss an agency on a second page.</summary>
    private static IReadOnlyList<TraceRow> Trace(
        Installation bank,
        [Description("A lot's id, or its supplier's code.")] string? lot,
        [Description("In place of a lot: an agency's id or name.")] string? agency,
        [Description(FromHelp)] string? from,
        [Description(ToHelp)] string? to) => bank.Store.Read(db => new TraceRequest(lot, agency, from, to).Rows(bank, db));
}
