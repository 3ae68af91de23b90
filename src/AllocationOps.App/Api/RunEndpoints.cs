using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Http.HttpResults;

namespace AllocationOps.App.Api;

internal sealed record RunSummary(
    Period Period, int Revision, RunStatus Status, RunKind Kind, string Policy, double? Theta, Pounds Supply, Pounds Allocated, Pounds LeftOver, Metrics Metrics,
    DateTime CreatedAt, string CreatedBy, DateTime? ReleasedAt, Pounds Reserved);

internal sealed record NewRun(
    [property: Description("By default the period that the schedule would allocate today.")] Period? Period = null,
    [property: Description("For this period only.")] string? Policy = null,
    [property: Description("With first, a period that has a run is returned, not redone.")] RunKind Kind = RunKind.First,
    [property: Description("Reserve the food, but tell no agency until it is released.")] bool Draft = false,
    [property: Description("Revise or top up a period that is over.")] bool Force = false,
    [property: Description("By default agencies are mailed unless the period is over.")] bool? Mail = null,
    [property: Description("For this period, also share out what a steady supply would reserve.")] bool ReleaseReserve = false,
    IReadOnlyList<AgencyChange?>? Changes = null);

[Description("Exactly one of pin, leaveOut and lift.")]
internal sealed record AgencyChange(string? Agency, Pounds? Pin = null, bool LeaveOut = false, bool Lift = false, string? Reason = null)
{
    public static StaffChange Read(AgencyChange? change) => change switch
    {
        { Agency: string agency, Pin: Pounds pounds, LeaveOut: false, Lift: false } when pounds <= Pounds.Largest => StaffChange.Pin(agency, pounds, change.Reason ?? ""),
        { Agency: string agency, Pin: null, LeaveOut: true, Lift: false } => StaffChange.LeaveOut(agency, change.Reason ?? ""),
        { Agency: string agency, Pin: null, LeaveOut: false, Lift: true } => StaffChange.Lift(agency),
        _ => throw new InputException($"Give each change an agency and exactly one of pin (up to {Pounds.Largest} lb), leaveOut and lift."),
    };
}

internal static class RunEndpoints
{
    private const string Latest = "latest";
    private const string WhichRevision = "The revision that you looked at. If a newer one has replaced it, nothing is done.";

    public static void MapRuns(this RouteGroupBuilder api)
    {
        RouteGroupBuilder runs = api.MapGroup("/runs").WithTags("Runs");
        runs.MapGet("", List).WithName("listRuns").WithSummary("Every revision of every period, newest first.");
        runs.MapGet("/{period}", Get).WithName("getRun").WithSummary("A period's current run, as \"show\" gives it. The period may be \"latest\".");
        runs.MapPost("", Make).WithName("makeRun").WithSummary("Allocate, revise or top up a period. 201 if a run was stored, 200 if the period's run stands.");
        runs.MapPost("/{period}/release", Release).WithName("releaseRun").WithSummary("Release a period's draft, and mail the agencies.");
        runs.MapPost("/{period}/cancel", Cancel).WithName("cancelRun").WithSummary("Cancel a period's draft if it has one, or else its released run.");
        api.MapGet("/history", History).WithTags("Runs").WithName("getHistory").WithSummary("Released runs over time, oldest first. With an agency, its own rows.")
            .Produces<List<HistoryRow>>();
    }

    private static List<RunSummary> List(Installation bank, [AsParameters] Paging paging, string? period, [Description("draft, released, superseded or cancelled.")] string? status)
    {
        Period? wanted = period is null ? null : Period.Parse(period);
        RunStatus? state = status is null ? null
            : Names.TryParse(status, out RunStatus named) ? named
            : throw new InputException($"\"{status}\" is not a status. Use draft, released, superseded or cancelled.");
        return bank.Store.Read(db => RunLists.All(db, wanted, state, paging.Pager)).ConvertAll(run => new RunSummary(
            run.Period, run.Revision, run.Status, run.Kind, run.Policy, run.Theta, run.Supply, run.Allocated, run.LeftOver, run.Metrics(), run.CreatedAt, run.CreatedBy, run.ReleasedAt,
            run.Reserved));
    }

    private static RunView Get(Installation bank, string period, int? revision) =>
        bank.Store.Read(db => RunView.Of(bank, db, Find(db, period == Latest ? null : Period.Parse(period), revision)));

    private static Results<Created<RunView>, Ok<RunView>> Make(Installation bank, ClaimsPrincipal user, NewRun? run)
    {
        run ??= new NewRun();
        RunOutcome outcome = PeriodRunner.Run(bank, new RunRequest(run.Period ?? bank.Settings.Schedule.PeriodFor(bank.Today), user.Actor())
        {
            Policy = run.Policy is null ? null : SolveEndpoint.PolicyOf(run.Policy),
            Kind = Enum.IsDefined(run.Kind) ? run.Kind : throw new InputException($"Give one kind: first, revision or top-up."),
            Draft = run.Draft,
            Force = run.Force,
            ReleaseReserve = run.ReleaseReserve,
            Mail = run.Mail,
            Changes = [.. (run.Changes ?? []).Select(AgencyChange.Read)],
        });
        RunView view = RunView.Of(bank, outcome);
        return outcome.Stored ? TypedResults.Created($"{ApiV1.Root}/runs/{view.Period}?revision={view.Revision}", view) : TypedResults.Ok(view);
    }

    private static RunView Release(Installation bank, ClaimsPrincipal user, string period, bool? mail, [Description(WhichRevision)] int? revision) =>
        RunView.Of(bank, RunLifecycle.Release(bank, WithARun(bank, period), user.Actor(), mail, revision));

    private static RunView Cancel(Installation bank, ClaimsPrincipal user, string period, bool? mail, [Description(WhichRevision)] int? revision, bool force = false) =>
        RunView.Of(bank, RunLifecycle.Cancel(bank, WithARun(bank, period), user.Actor(), force, mail, revision));

    private static object History(
        Installation bank, [AsParameters] Paging paging, [Description("A period, a quarter such as 2026-Q1, or a year.")] string? from, string? to,
        [Description("month, quarter or year.")] string? by, string? agency)
    {
        HistoryRange range = HistoryRange.Parse(from, to, by);
        return bank.Store.Read<object>(db => agency is null ? paging.Of(NetworkHistory.Of(db, range)) : paging.Of(AgencyHistory.Of(db, agency, range)));
    }

    private static Period WithARun(Installation bank, string period) => bank.Store.Read(db => Find(db, Period.Parse(period), null)).Period;

    private static Run Find(FoodBankDb db, Period? period, int? revision) => NotFoundException.IfRefused(() => RunLookup.Find(db, period, revision));
}
