using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Tests.Agencies;

public sealed class PeriodFiguresTests
{
    private readonly Agency agency = new() { Id = "A", Name = "A", Demand = Pounds.Whole(700), Capacity = Pounds.Whole(350), Per = Cadence.Weekly };

    [Theory]
    [InlineData("2026-12-21", 100, 50)]
    [InlineData("2026-W52", 700, 350)]
    [InlineData("2026-12", 3000, 1500)]
    [InlineData("2026-02", 3000, 1500)]
    public void Figures_scale_by_days_and_every_month_counts_as_thirty(string period, double demand, double capacity) => Assert.Equal((demand, capacity), Figures(period));

    [Fact]
    public void People_give_a_demand_only_where_none_is_stated()
    {
        agency.People = 10;
        Assert.Equal(700, Figures("2026-W52").Demand);

        agency.Demand = null;
        Assert.Equal(10 * 1.2 * 7, Figures("2026-W52").Demand, 9);
    }

    [Fact]
    public void An_override_counts_for_its_own_days()
    {
        agency.Overrides.Add(new AgencyOverride { AgencyId = "A", From = new(2026, 12, 25), To = new(2026, 12, 29), Capacity = Pounds.Zero, Per = Cadence.Weekly });

        Assert.Equal([(700, 4 * 50), (700, 5 * 50), (100, 0), (700, 350)], new[] { "2026-W52", "2026-W53", "2026-12-25", "2027-W01" }.Select(Figures));
    }

    [Fact]
    public void In_daily_runs_the_week_is_spread_over_the_collection_days()
    {
        agency.Days = Weekdays.Monday | Weekdays.Thursday;

        Assert.Equal([(350, 175), (0, null), (700, 350)], new[] { "2026-12-21", "2026-12-22", "2026-W52" }.Select(Figures));
    }

    private (double Demand, double? Capacity) Figures(string period)
    {
        PeriodFigures figures = PeriodFigures.Of(agency, Period.Parse(period), new DemandSettings { PoundsPerMeal = 1.2, MealsPerDay = 1 });
        return (figures.Demand.Value, figures.Capacity?.Value);
    }
}
