using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

/// <summary>What must hold after every step of a <see cref="RandomWeek"/>. It keeps its own record of what has left.</summary>
internal sealed class WeekRules(TestBank test)
{
    private readonly Dictionary<(string Agency, DateOnly Day, long LotId), Pounds> passed = [];
    private readonly HashSet<(string Agency, DateOnly? Day)> shortVisits = [];

    public List<HandoutRow> HandedOut { get; } = [];

    public void NoteShortVisit(string agency, DateOnly? day) => shortVisits.Add((agency, day));

    /// <summary>Of a lot whose repair has not been released, nobody knows which visit went short.</summary>
    public void NoteVisitsBefore(DateOnly day) => test.Bank.Store.Read(db =>
    {
        foreach (StoredRun run in db.Runs.Where(run => run.Status == RunStatus.Released).ToList().Select(run => StoredRun.Load(db, run)))
        {
            foreach (VisitLine line in run.VisitLines.SelectMany(lines => lines).Where(line => line.Visit >= test.Bank.Today && line.Visit < day))
            {
                if (run.Lots[line.LotId].Missing == Pounds.Zero)
                {
                    passed[(line.AgencyId, line.Visit, line.LotId)] = line.Pounds;
                }
            }
        }

        return true;
    });

    public void Check() => test.Bank.Store.Read(db =>
    {
        Dictionary<long, Lot> lots = db.Lots.ToDictionary(lot => lot.Id);
        List<Run> live = [.. db.Runs.AsEnumerable().Where(run => run.IsLive)];
        ILookup<long, TraceRow> trace = Traces.Of(test.Bank, db, lots.Keys).ToLookup(row => row.LotId);
        IReadOnlyDictionary<long, Pounds> awaiting = AwaitingPickup.Of(test.Bank, db).ByLot;
        foreach (Lot lot in lots.Values)
        {
            Same(lot, "received", lot.Received, lot.Allocated + lot.Expired + lot.WrittenOff + lot.OnHand);
            Assert.All([lot.Allocated, lot.Expired, lot.WrittenOff, lot.OnHand], pounds => Assert.True(pounds >= Pounds.Zero));
            Pounds left = trace[lot.Id].Where(row => row.State != FoodState.Promised).Total(row => row.Pounds);
            Same(lot, "traced as gone", lot.Allocated - awaiting.GetValueOrDefault(lot.Id), left);
            Pounds handedOut = trace[lot.Id].Where(row => row.Handout is not null).Total(row => row.Pounds);
            Same(lot, "handed out", HandedOut.Where(row => row.Lot == lot.Code).Total(row => row.Pounds), handedOut);
            if (live.TrueForAll(run => run.Status == RunStatus.Released))
            {
                Same(lot, "traced", lot.Allocated, trace[lot.Id].Total(row => row.Pounds));
            }
        }

        foreach (((string agency, DateOnly day, long lotId), Pounds pounds) in passed.Where(visit => !shortVisits.Contains((visit.Key.Agency, visit.Key.Day))))
        {
            IEnumerable<TraceRow> rows = trace[lotId].Where(row => (row.Agency, row.Date, row.Handout) == (agency, day, null));
            Same(lots[lotId], $"passed visit of {agency} on {day:ddd}", pounds, rows.Total(row => row.Pounds));
        }

        live.FindAll(run => !run.Period.IsOver(test.Bank.Today)).ForEach(run => CheckPlan(db, run, lots));
        return true;
    });

    /// <summary>Once every period is over.</summary>
    public void CheckHistory()
    {
        IReadOnlyList<HistoryRow> history = test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All));
        Assert.Equal(test.Stock().Allocated, history.Total(row => row.Distributed));
        Assert.Equal(Pounds.Zero, test.Stock().AwaitingPickup);
        Assert.NotEqual(Pounds.Zero, test.Stock().Allocated);
    }

    private static void Same(Lot lot, string what, Pounds expected, Pounds actual) =>
        Assert.True(expected == actual, $"{lot.Code}, {what}: {actual}, where it should be {expected}.");

    private void CheckPlan(FoodBankDb db, Run run, Dictionary<long, Lot> lots)
    {
        var promise = new Promise(test.Bank, db, run.Period);
        Dictionary<string, Order> orders = Order.AllIn(db, run.Id);
        bool repairMayWait = run.Status == RunStatus.Released && test.Bank.Settings.Release.Mode == ReleaseMode.Approval;
        foreach (Agency agency in db.Agencies.ToList().Where(agency => orders.ContainsKey(agency.Id)))
        {
            Pickup pickup = promise.Pickups.GetValueOrDefault(agency.Id) ?? new Pickup();
            PlanLine[] Kept(Order order) => order.Lines.Beyond(order.Lines.Select(line => line with { Pounds = pickup.Returned(line, periodIsOver: false) }));
            PlanLine[] Open(Order order) => Kept(order).Where(line => promise.IsOpen(agency.Id, line.Visit)).Beyond(pickup.Collected);
            void Require(bool holds, string rule) => Assert.True(holds, $"{agency.Id} in revision {run.Revision} ({run.Status}) of {run.Period}: {rule}.");

            PlanLine[] kept = Kept(orders[agency.Id]);
            Require(kept.Total(line => line.Pounds) <= agency.Capacity, "capacity");
            Require(kept.Where(line => lots[line.LotId].Storage == Storage.Frozen).Total(line => line.Pounds) <= agency.Frozen, "freezer");
            foreach (PlanLine line in Open(orders[agency.Id]))
            {
                Lot lot = lots[line.LotId];
                Require(lot.Program.Length == 0 || lot.Program == agency.Programs, $"the program of {lot.Code}");
                Require(!(line.Visit < lot.Date) && !(line.Visit > lot.Expires), $"the dates of {lot.Code}");
                Require(pickup.Total > Pounds.Zero || line.Pounds.Hundredths % (lot.CasePounds?.Hundredths ?? 1) == 0, $"whole cases of {lot.Code}");
                Require(lot.Status != LotStatus.Recalled, $"{lot.Code} is recalled");
            }

            foreach (PlanLine line in Open(repairMayWait ? promise.OrderOf(agency.Id) : orders[agency.Id]))
            {
                Require(!lots[line.LotId].IsOnHold, $"{lots[line.LotId].Code} is on hold");
            }
        }
    }
}
