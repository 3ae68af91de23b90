using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Reserving;

/// <summary>Decides what to reserve so that this period and the coming ones meet about the same share of need.</summary>
internal static class SteadySupply
{
    /// <summary>The cushion is the usual donations of this share of the days ahead: a week's for four weeks.</summary>
    private const double CushionShare = 0.25;

    /// <summary>How far the period may fall short of its part before reserved food is given up to it.</summary>
    private const double Tolerance = 0.005;

    private const int LevelSteps = 40;
    private const int FlowSteps = 7;

    /// <summary>Weights in here are in hundredths of a pound.</summary>
    public static Reserve Of(PlanRequest request, Forecast forecast)
    {
        LaterAgency[] later = LaterAgency.Sum(forecast.Later);
        var keeping = new KeepingFood(request, forecast, later);
        var now = new Situation(request);
        double ShipsWithout(double reserved) => MostShipped(new Situation(new Reserve(keeping.Take(reserved), null).TakenFrom(request)));
        double NowAt(double level) => now.Recipients.Sum(who => who.IsFixed ? RoomOf(who) : Math.Min(who.Room, who.RoomUnder(level)));
        double LaterAt(double level) => later.Sum(agency => Math.Min(agency.Room, level * agency.Demand));

        double usual = forecast.UsualPoundsADay() * Batch.Pound;
        double expected = usual * Forecast.PeriodsAhead(forecast.Period, forecast.Days).Sum(period => period.DayCount);
        double builtUp = Math.Min(1, (double)(forecast.DaysOn + forecast.Period.DayCount) / Forecast.BuildUpDays);
        double cushion = usual * forecast.Days * CushionShare * builtUp;

        // Food that cannot wait counts only as far as somebody can take it now.
        double mustGo = ShipsWithout(keeping.Total);
        double toShare = mustGo + keeping.Total + expected - cushion;
        double level = Largest(1, LevelSteps, level => NowAt(level) + LaterAt(level) <= toShare);

        double part = Math.Min(NowAt(level), MostShipped(now));
        double lackingLater = LaterAt(1) + cushion - expected;
        double most = Math.Clamp(Math.Min(mustGo + keeping.Total - part, lackingLater), 0, keeping.Total);

        // Cold space, programs and dates can keep the period from shipping all that it is left.
        double amount = most == 0 ? 0 : Largest(most, FlowSteps, reserved => ShipsWithout(reserved) >= part * (1 - Tolerance));
        var basis = new ReserveBasis(
            forecast.Days, forecast.Until, Whole(later.Sum(agency => agency.Demand)), Whole(expected), Whole(cushion), Math.Round(level, 4));
        return new Reserve(keeping.Take(amount), basis);
    }

    private static Pounds Whole(double hundredths) => Pounds.Whole((long)Math.Round(hundredths / Batch.Pound));

    private static double RoomOf(Recipient who) => who.IsOutOfTime ? 0 : who.Room;

    /// <summary>Beyond what agencies keep.</summary>
    private static double MostShipped(Situation situation)
    {
        if (situation.Batches.Count == 0 || situation.Recipients.Count == 0)
        {
            return 0;
        }

        Shipment shipment = new Network(situation).Ship([.. situation.Recipients.Select(RoomOf)]);
        return shipment.Total / shipment.Scale.PerHundredth;
    }

    /// <summary>By bisection, the largest value from 0 to a limit that passes a test which smaller values pass too.</summary>
    private static double Largest(double limit, int steps, Func<double, bool> passes)
    {
        if (passes(limit))
        {
            return limit;
        }

        (double low, double high) = (0, limit);
        for (int step = 0; step < steps; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = passes(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
