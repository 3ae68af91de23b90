using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;
using AllocationOps.Optimization.Tests.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Reserving;

public sealed class SteadySupplyTests
{
    private static readonly Period Week = Period.Holding(Day(0), Cadence.Weekly);
    private static readonly PlanAgency[] Two = [Agency("A", 1000), Agency("B", 1000)];

    /// <summary>3,000 lb, four weeks of 700 lb, less a cushion of 700 lb, is 1,020 lb for each of five weeks.</summary>
    [Fact]
    public void A_glut_is_spread_over_the_weeks_ahead()
    {
        Reserve reserve = Reserved(Two, Two, Lot(1, 3000, keeps: 200));

        Assert.InRange(reserve.Total.Value, 1979, 1980);
        Assert.Equal(new ReserveBasis(28, Week.LastDay.AddDays(28), Lb(8000), Lb(2800), Lb(700), 0.51), reserve.Basis);
    }

    [Fact]
    public void More_is_reserved_when_more_agencies_are_coming() => Assert.True(
        Reserved(Two, [.. Two, Agency("C", 2000)], Lot(1, 3000, keeps: 200)).Total > Reserved(Two, Two, Lot(1, 3000, keeps: 200)).Total + Lb(400));

    [Fact]
    public void Food_that_would_not_outlast_the_wait_ships() =>
        Assert.Equal([2L], Reserved(Two, Two, Lot(1, 1900, keeps: 30), Lot(2, 500, keeps: 31)).Lots.Keys);

    [Fact]
    public void Food_that_nobody_can_take_later_is_not_reserved()
    {
        PlanAgency[] noFreezers = [.. Two.Select(agency => agency with { Frozen = Pounds.Zero })];
        PlanLot[] lots = [Lot(1, 1000, Storage.Frozen, keeps: 200), Lot(2, 1000, keeps: 200) with { Program = "TEFAP" }, Lot(3, 1000, keeps: 200)];

        Assert.Equal([3L], Reserved(Two, noFreezers, lots).Lots.Keys);
    }

    [Fact]
    public void Nothing_is_reserved_where_the_usual_donations_meet_all_need() =>
        Assert.Empty(Reserved([Agency("A", 400)], [Agency("A", 400)], Lot(1, 3000, keeps: 200)).Lots);

    [Fact]
    public void Each_category_gives_its_share_and_its_oldest_lots_go_first()
    {
        Reserve reserve = Reserved(
            Two,
            Two,
            Lot(1, 1000, keeps: 100) with { Category = "Grains" },
            Lot(2, 1000, keeps: 300) with { Category = "Grains" },
            Lot(3, 1000, casePounds: 20, keeps: 50) with { Category = "Meat" });

        Assert.Equal(1000, reserve.Lots[2].Value);
        Assert.InRange(reserve.Lots[1].Value, 319, 320);
        Assert.InRange(reserve.Lots[3].Value, 640, 660);
    }

    [Fact]
    public void The_period_keeps_its_part_when_it_cannot_store_some_of_the_food()
    {
        PlanAgency[] noFreezers = [.. Two.Select(agency => agency with { Frozen = Pounds.Zero })];
        PlanLot[] lots = [Lot(1, 1500, Storage.Frozen, keeps: 200), Lot(2, 1500, keeps: 200)];
        PlanRequest left = Reserved(noFreezers, Two, lots).TakenFrom(new PlanRequest(Policy.NoWaste, noFreezers, lots));

        Assert.InRange(Planner.Plan(left).Totals().Sum(), 1010, 1040);
    }

    [Fact]
    public void A_reserve_is_whole_cases_of_free_food_and_ignores_later_donations()
    {
        int reserving = 0;
        Requests.ForSeeds(150, seed =>
        {
            PlanRequest request = Requests.WithKeptFoodAndAPin(seed, Requests.Mixed);
            request = request with
            {
                Agencies = [.. request.Agencies.Select(agency => agency with { Pinned = null })],
                Lots = [.. request.Lots.Select(lot => lot.Id % 3 == 0 ? lot : lot with { GoodUntil = lot.GoodUntil.AddDays(90) })],
            };
            Forecast forecast = Ahead(request.Agencies, usual: 100) with { Promised = new Dictionary<long, Pounds> { [1] = request.Lots[0].Pounds } };
            Reserve reserve = SteadySupply.Of(request, forecast);
            reserving += reserve.Lots.Count > 0 ? 1 : 0;

            foreach (PlanLot lot in request.Lots.Where(lot => reserve.Lots.ContainsKey(lot.Id)))
            {
                Assert.True(lot.Id != 1 && lot.GoodUntil >= forecast.Until);
                Assert.Equal(0, reserve.Lots[lot.Id].Hundredths % (lot.CasePounds?.Hundredths ?? 1));
            }

            // The planner refuses a request in which kept food is missing.
            PlanRequest left = reserve.TakenFrom(request);
            Planner.Plan(left);
            Assert.Equal(request.Lots.Total(lot => lot.Pounds), left.Lots.Total(lot => lot.Pounds) + reserve.Total);

            Forecast foreseeing = forecast with { Arrivals = [.. forecast.Arrivals, new(Week.LastDay.AddDays(1), Lb(9000))] };
            PlanRequest reordered = request with { Agencies = [.. request.Agencies.Reverse()], Lots = [.. request.Lots.Reverse()] };
            Assert.Equal(reserve.Lots, SteadySupply.Of(reordered, foreseeing).Lots);
        });
        Assert.True(reserving > 50, $"Only {reserving} seeds reserve anything.");
    }

    private static Reserve Reserved(PlanAgency[] now, PlanAgency[] later, params PlanLot[] lots) =>
        SteadySupply.Of(new PlanRequest(Policy.NoWaste, now, lots), Ahead(later, usual: 700));

    private static Forecast Ahead(IReadOnlyList<PlanAgency> later, double usual) =>
        new(Week, 28, [.. later, .. later, .. later, .. later], [new(Week.Previous.FirstDay, Lb(usual))]) { DaysOn = Forecast.BuildUpDays };
}
