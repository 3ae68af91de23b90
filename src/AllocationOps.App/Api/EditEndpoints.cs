using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Api;

internal sealed record OrderChange(
    string? Agency,
    IReadOnlyList<OrderLine?>? Lines,
    string? Reason,
    [property: Description("Tell no agency until the revision is released.")] bool Draft = false,
    [property: Description("The revision that you looked at. If a newer one has replaced it, nothing is done.")] int? Revision = null);

internal sealed record OrderLine(
    string? Lot,
    [property: Description("What the agency gets of the lot. 0 removes the line.")] Pounds? Pounds,
    [property: Description("Sets the line of this visit alone, not the period's total.")] DateOnly? Visit = null,
    [property: Description("The agency that any more food comes from. By default it comes from stock.")] string? From = null)
{
    public static LineChange Read(OrderLine? line) => line is { Lot: string lot, Pounds: Pounds pounds } && pounds <= Model.Pounds.Largest
        ? new LineChange(lot, pounds) { Visit = line.Visit, From = line.From }
        : throw new InputException($"Give each line a lot and its pounds, up to {Model.Pounds.Largest}.");
}

internal static class EditEndpoints
{
    public static void MapEdits(this RouteGroupBuilder api)
    {
        RouteGroupBuilder edits = api.MapGroup("/runs/{period}/edits").WithTags("Runs");
        edits.MapPost("", Edit).WithName("editOrder").WithSummary("Add, remove, swap or resize one agency's lines, in one revision. Nobody else changes.");
        edits.MapDelete("", Lift).WithName("liftEdits").WithSummary("Let later revisions plan an agency's edited lot again, or with no lot all of them.");
    }

    private static RunView Edit(Installation bank, ClaimsPrincipal user, string period, OrderChange change)
    {
        if (change is not { Agency: string agency, Lines: [_, ..] lines })
        {
            throw new InputException($"Give an agency and at least one line.");
        }

        var cause = new Cause(change.Reason ?? "", user.Actor());
        var request = new EditRequest(WithARun(bank, period), agency, cause) { Draft = change.Draft, Revision = change.Revision };
        return RunView.Of(bank, OrderEdits.Make(bank, request, [.. lines.Select(OrderLine.Read)]));
    }

    private static RunView Lift(Installation bank, ClaimsPrincipal user, string period, string agency, string? lot) =>
        RunView.Of(bank, OrderEdits.Lift(bank, new EditRequest(WithARun(bank, period), agency, new Cause("", user.Actor())), lot));

    private static Period WithARun(Installation bank, string text)
    {
        var period = Period.Parse(text);
        return NotFoundException.IfRefused(() => bank.Store.Read(db => RunLookup.Find(db, period))).Period;
    }
}
