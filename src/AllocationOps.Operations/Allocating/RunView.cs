using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Operations.Allocating;

/// <summary>A stored run as the command line and the API give it.</summary>
internal sealed record RunView(
    string Period,
    int Revision,
    RunStatus Status,
    RunKind Kind,
    Regime Regime,
    string Policy,
    string PolicySource,
    double? Theta,
    double ThetaLower,
    double ThetaUpper,
    bool LimitsBind,
    Pounds Supply,
    Pounds Allocated,
    Pounds LeftOver,
    Pounds? Collected,
    Pounds Returned,
    Metrics Metrics,
    IReadOnlyList<RunView.Share> Allocations,
    IReadOnlyList<RunView.Absence> LeftOut,
    IReadOnlyList<RunView.Leftover> Leftovers,
    IReadOnlyList<RunView.Change> Adjustments,
    IReadOnlyList<Message> Warnings,
    DateTime CreatedAt,
    string CreatedBy,
    DateTime? ReleasedAt,
    string ProgramVersion)
{
    public IReadOnlyList<EditedLine> Edits { get; init; } = [];

    /// <summary>Kept for later periods, and so no part of the supply.</summary>
    public Pounds Reserved { get; init; }

    public bool ReserveReleased { get; init; }

    public ReserveBasis? ReserveBasis { get; init; }

    public IReadOnlyList<ReservedLot> ReservedLots { get; init; } = [];

    /// <summary>With the warnings of the request that made, released or cancelled it.</summary>
    public static RunView Of(Installation bank, RunOutcome outcome)
    {
        RunView view = bank.Store.Read(db => Of(bank, db, outcome.Run));
        return view with { Warnings = [.. (outcome.Run.IsLive ? view.Warnings : []).Union(outcome.Warnings)] };
    }

    /// <summary>An agency that is left out but keeps food is in both lists, so that the allocations add up.</summary>
    public static RunView Of(Installation bank, FoodBankDb db, Run run)
    {
        var papers = RunPapers.Load(bank, db, run);
        StoredRun stored = papers.Stored;
        Line LineOf(PlanLine line, RunLot lot) =>
            new(lot.Code, lot.Product, line.Pounds, lot.Cases(line.Pounds), lot.Storage, lot.Category, lot.Program, lot.GoodUntil, line.Visit);
        Share ShareOf(Allocation row) => new(
            row.AgencyId, row.Name, row.Demand, row.Capacity, row.Pounds, row.FillRate, row.Utilization, row.ExactPounds, row.Collected, row.Reason,
            [.. stored.LinesByVisit(row.AgencyId).Select(line => LineOf(line, stored.Lots[line.LotId]))], Order.Of(stored, row).Visits,
            row.CatchUp, row.NeedSoFar > Pounds.Zero ? new CatchUpStanding(row.HadSoFar, row.NeedSoFar) : null);

        return new RunView(
            run.Period.ToString(), run.Revision, run.Status, run.Kind, run.Regime, run.Policy, run.PolicySource, run.Theta, run.ThetaLower, run.ThetaUpper, run.LimitsBind,
            run.Supply, run.Allocated, run.LeftOver, run.Collected, run.Returned, run.Metrics(),
            [.. stored.Allocations.Where(row => row.TakesPart || row.Pounds > Pounds.Zero).Select(ShareOf)],
            [.. stored.Allocations.Where(row => !row.TakesPart).Select(row => new Absence(row.AgencyId, row.Name, row.Reason))],
            [
                .. stored.Lots.Values.Where(lot => lot.LeftOver > Pounds.Zero).OrderBy(lot => lot.GoodUntil).ThenBy(lot => lot.LotId)
                    .Select(lot => new Leftover(lot.Code, lot.Product, lot.LeftOver, lot.GoodUntil, lot.LeftoverReason)),
            ],
            [.. stored.Adjustments.OrderBy(row => row.AgencyId, StringComparer.Ordinal).Select(row => new Change(row.AgencyId, row.Pinned, row.Pinned is null, row.Reason, row.By, row.At))],
            [.. new Attention(papers).Messages()], run.CreatedAt, run.CreatedBy, run.ReleasedAt, run.ProgramVersion)
        {
            Edits = RunParts.Edits(db, run),
            Reserved = run.Reserved,
            ReserveReleased = run.ReserveReleased,
            ReserveBasis = run.ReserveBasis(),
            ReservedLots = [.. stored.ReservedLots.Select(lot => new ReservedLot(lot.Code, lot.Product, lot.Reserved, lot.GoodUntil))],
        };
    }

    internal sealed record Share(
        string Agency, string Name, Pounds Demand, Pounds Capacity, Pounds Pounds, double FillRate, double Utilization, double ExactPounds, Pounds? Collected,
        ShareReason Reason, IReadOnlyList<Line> Lines, IReadOnlyList<DateOnly> Visits, Pounds CatchUp, CatchUpStanding? Standing);

    internal sealed record Line(
        string Lot, string Product, Pounds Pounds, double? Cases, Storage Storage, string Category, string Program, DateOnly GoodUntil, DateOnly? Visit);

    internal sealed record Absence(string Agency, string Name, ShareReason Reason);

    internal sealed record Leftover(string Lot, string Product, Pounds Pounds, DateOnly GoodUntil, LeftoverReason? Reason);

    internal sealed record ReservedLot(string Lot, string Product, Pounds Pounds, DateOnly GoodUntil);

    internal sealed record Change(string Agency, Pounds? Pinned, bool LeftOut, string Reason, string By, DateTime At);
}
