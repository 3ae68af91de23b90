using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>
/// Carries staff's edits into a revision. It keeps the lines as the replaced run has them, so what a repair took stays taken.
/// An edit gives way to a hold, to a limit that has tightened, and to food that has left in the meantime.
/// </summary>
internal sealed class EditedLines
{
    private readonly Promise promise;
    private readonly WeightUnit unit;
    private readonly ILookup<string, long> edited;
    private readonly Dictionary<long, PlanLot> lots = [];

    /// <summary>By lot id, what the period has of it that has not left.</summary>
    private readonly Dictionary<long, Pounds> left = [];

    public EditedLines(Installation bank, FoodBankDb db, Run? replaced, Promise promise)
    {
        (this.promise, unit) = (promise, bank.Format.Unit);
        edited = In(db, replaced).ToLookup(edit => edit.AgencyId, edit => edit.LotId);
        if (replaced is null || edited.Count == 0)
        {
            return;
        }

        Dictionary<long, Pounds> held = Holds.Of(db, replaced.Period);
        ILookup<long, PlanLine> gone = promise.Orders.Keys.Union(promise.Pickups.Keys).SelectMany(id => promise.Frozen(id)).ToLookup(line => line.LotId);
        DateOnly judgedOn = PeriodSupply.JudgedOn(bank, replaced.Period);
        foreach (Lot lot in db.LotsWithIds(edited.SelectMany(ids => ids).Distinct()))
        {
            lots[lot.Id] = new OfferedLot(lot, lot.OnHand, bank.Settings.Stock.GoodUntil(lot)).ForPlanning();
            bool isUsable = !lot.IsOnHold && lots[lot.Id].GoodUntil >= judgedOn && lot.Date <= replaced.LastDay;
            left[lot.Id] = isUsable ? held.GetValueOrDefault(lot.Id) - gone[lot.Id].Total(line => line.Pounds) : Pounds.Zero;
        }
    }

    public static List<LineEdit> In(FoodBankDb db, Run? run) =>
        run is null ? [] : [.. db.LineEdits.AsNoTracking().Where(edit => edit.RunId == run.Id).OrderBy(edit => edit.AgencyId).ThenBy(edit => edit.LotId)];

    public IReadOnlyList<long> LotsOf(string agencyId) => [.. edited[agencyId]];

    /// <summary>The edited lines that the agency has yet to collect. Call it once for each agency.</summary>
    public List<PlanLine> Staying(Agency agency, PeriodFigures figures, Order before)
    {
        List<PlanLine> staying = [];
        if (!edited.Contains(agency.Id))
        {
            return staying;
        }

        PlanAgency limits = AgencyLimits.Of(agency, figures, promise) with { Owed = before.Lines.Total(line => line.Pounds) - figures.Demand };
        Pickup pickup = promise.Pickups.GetValueOrDefault(agency.Id) ?? new Pickup();
        foreach (PlanLine line in before.Lines.Where(line => edited[agency.Id].Contains(line.LotId) && promise.IsOpen(agency.Id, before.VisitOf(line))))
        {
            // The food follows a visit that has been moved.
            PlanLot lot = lots[line.LotId];
            DateOnly? visit = limits.Visits?.Where(day => lot.IsInDateOn(day)).OrderBy(day => day != line.Visit).Cast<DateOnly?>().FirstOrDefault();
            if (limits.Visits is not null && visit is null)
            {
                continue;
            }

            Pounds collected = visit == line.Visit ? pickup.CollectedOf(line) : Pounds.Zero;
            Pounds wanted = visit == line.Visit ? line.Pounds : line.Pounds - pickup.CollectedOf(line);
            Pounds most = Pounds.Min(Headroom.Of(limits, staying, lot, visit, lots).Pounds, left[lot.Id] + collected);
            bool fits = wanted <= most + Portion.Slack(unit) && wanted <= left[lot.Id] + collected;
            Pounds pounds = fits ? wanted : new Portion(lot, unit).Down(most);
            staying.Add(new PlanLine(lot.Id, pounds, visit));
            left[lot.Id] -= Pounds.Max(Pounds.Zero, pounds - collected);
        }

        return [.. staying.Merged()];
    }
}
