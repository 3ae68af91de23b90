using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Short ways to write a request, in pounds.</summary>
internal static class Given
{
    public static Pounds Lb(double pounds) => Pounds.Of(pounds);

    public static PlanAgency Agency(string id, double demand, double? capacity = null) =>
        new(id, id, Lb(demand), capacity is double most ? Lb(most) : null);

    public static PlanLot Lot(long id, double pounds, Storage storage = Storage.Dry, double? casePounds = null, int keeps = 30) =>
        new(id, Lb(pounds), Day(keeps)) { Storage = storage, CasePounds = casePounds is double size ? Lb(size) : null };

    /// <summary>Day n is the last good day of a lot that keeps for n days.</summary>
    public static DateOnly Day(int number) => new DateOnly(2026, 1, 1).AddDays(number);

    public static PlanAgency Coming(this PlanAgency agency, params int[] days) => agency with { Visits = [.. days.Select(Day)] };

    public static PlanLine Line(long lot, double pounds, int? day = null) => new(lot, Lb(pounds), day is int number ? Day(number) : null);

    public static Plan Planned(string policy, PlanAgency[] agencies, params PlanLot[] lots) =>
        Planner.Plan(new PlanRequest(Policy.Parse(policy), agencies, lots));

    public static double[] Totals(this Plan plan) => [.. plan.Shares.Select(share => share.Pounds.Value)];

    public static ShareReason[] Reasons(this Plan plan) => [.. plan.Shares.Select(share => share.Reason)];
}
