using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.App.Api;

internal sealed record VisitChangeRequest(
    [property: Description("Its id or name.")] string? Agency,
    [property: Description("The day of an extra visit.")] DateOnly? Add = null,
    [property: Description("The day of a visit that will not take place.")] DateOnly? Drop = null,
    [property: Description("The day of a visit to move. Give \"to\" with it.")] DateOnly? Move = null,
    [property: Description("The day to move it to.")] DateOnly? To = null);

internal static class CalendarEndpoints
{
    public static void MapCalendars(this RouteGroupBuilder api)
    {
        api.MapGet("/calendar", Get).WithTags("Agencies").WithName("getCalendar")
            .WithSummary("An agency's usual days and its next six visits.");
        api.MapPost("/calendar", Change).WithTags("Agencies").WithName("changeVisit")
            .WithSummary("Add, drop or move one visit of an agency. A run that is already made must then be revised.");
    }

    private static AgencyCalendar Get(Installation bank, [Description("Its id or name.")] string? agency)
    {
        string wanted = Required(agency);
        return NotFoundException.IfRefused(() => AgencyCalendar.Of(bank, wanted));
    }

    private static AgencyCalendar Change(Installation bank, ClaimsPrincipal user, VisitChangeRequest request) =>
        new VisitChange(request.Add, request.Drop, request.Move, request.To).Apply(bank, Required(request.Agency), user.Actor());

    private static string Required(string? agency) => agency ?? throw new InputException($"Give \"agency\", an agency's id or name.");
}
