using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Operations.Allocating;

/// <summary>Decides what a run reserves for later periods.</summary>
/// <param name="inputs">With all of the period's food on offer.</param>
internal sealed class RunReserve(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, RunInputs inputs)
{
    /// <summary>What the run in force has promised, by lot.</summary>
    private Dictionary<long, Pounds> Promised => field ??= (inputs.Promise.Run is { Status: RunStatus.Released } ? inputs.Promise.Orders.Values : [])
        .SelectMany(order => order.Lines)
        .GroupBy(line => line.LotId).ToDictionary(lines => lines.Key, lines => lines.Total(line => line.Pounds));

    public static bool IsReleased(RunRequest request, Run? replaced) => request.ReleaseReserve || replaced is { ReserveReleased: true };

    public Reserve Decide()
    {
        if (IsReleased(request, replaced))
        {
            return Reserve.None;
        }

        int days = FairnessChoice.InForce(bank, db).Steady.Days;
        bool topUp = request.Kind == RunKind.TopUp;
        if (replaced?.ReserveBasis() is not ReserveBasis basis || (!topUp && basis.Days != days))
        {
            return days == 0 ? Reserve.None : Afresh(days);
        }

        // Deciding again on the same food would move a few pounds of everyone's order for nothing.
        Reserve earlier = StillThere(replaced, basis);
        if (days == 0 || HasTheSameFood(replaced))
        {
            return earlier;
        }

        // A top-up shares new food only, so it never reserves less.
        Reserve fresh = Afresh(days);
        return topUp && fresh.Total < earlier.Total ? earlier : fresh;
    }

    private Reserve Afresh(int days)
    {
        Period period = request.Period;
        List<Period> ahead = Forecast.PeriodsAhead(period, days);
        IEnumerable<PlanAgency> later = inputs.Participants
            .Where(participant => participant.Agency.Active && participant.Standing != ShareReason.Merged)
            .SelectMany(participant => CalendarAgencies.In(ahead, participant.Agency, bank.Settings.Demand));
        List<Arrival> arrivals = DailyArrivals.Between(db, period.FirstDay.AddDays(-Forecast.LookBackDays), period.LastDay);
        var forecast = new Forecast(period, days, later, arrivals)
        {
            DaysOn = DaysOn(period),
            CollectionDays = bank.Settings.Stock.CollectionDays,
            Promised = Promised,
        };
        return SteadySupply.Of(inputs.ForPlanning(bank), forecast);
    }

    /// <summary>Counted from the earliest recent run with a steady supply.</summary>
    private int DaysOn(Period period)
    {
        DateOnly since = period.FirstDay.AddDays(-Forecast.BuildUpDays);
        DateOnly? first = db.Runs
            .Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft)
            .Where(run => run.FirstDay >= since && run.FirstDay < period.FirstDay && run.ReserveBasisJson != null)
            .Min(run => (DateOnly?)run.FirstDay);
        return period.FirstDay.DayNumber - first?.DayNumber ?? 0;
    }

    /// <summary>No lot has more than the run knew of, or less than it allocated.</summary>
    private bool HasTheSameFood(Run run)
    {
        Dictionary<long, Pounds> now = inputs.Lots.ToDictionary(offer => offer.Lot.Id, offer => offer.Pounds);
        Dictionary<long, RunLot> before = RunParts.Lots(db, run).ToDictionary(lot => lot.LotId);
        return now.All(lot => before.TryGetValue(lot.Key, out RunLot? known) && lot.Value <= known.Offered + known.Reserved)
            && before.Values.All(lot => now.GetValueOrDefault(lot.LotId) >= lot.Allocated);
    }

    private Reserve StillThere(Run run, ReserveBasis basis)
    {
        Dictionary<long, Pounds> before = ReservedStock.Of(db, run.Id);
        ILookup<long, PlanLine> kept = inputs.Participants.SelectMany(row => row.ForPlanning.Kept).ToLookup(line => line.LotId);
        Pounds Left(OfferedLot offer)
        {
            Pounds taken = Pounds.Max(kept[offer.Lot.Id].Total(line => line.Pounds), Promised.GetValueOrDefault(offer.Lot.Id));
            return Pounds.Min(before.GetValueOrDefault(offer.Lot.Id), offer.Pounds - taken);
        }

        return new Reserve(inputs.Lots.Where(offer => Left(offer) > Pounds.Zero).ToDictionary(offer => offer.Lot.Id, Left), basis);
    }
}
