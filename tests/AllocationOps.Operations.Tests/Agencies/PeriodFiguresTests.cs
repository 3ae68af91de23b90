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
    public void In_daily_runs_each_visit_brings_the_days_up_to_the_next()
    {
        agency.Days = Weekdays.Monday | Weekdays.Thursday;

        Assert.Equal([(300, 150), (0, null), (400, 200), (700, 350)], Each("2026-12-21", "2026-12-22", "2026-12-24", "2026-W52"));
    }

    [Theory]
    [InlineData("2nd Wed", "2027-W10", 3500)]
    [InlineData("3rd Wed", "2027-W10", 0)]
    [InlineData("2nd Wed", "2027-03-10", 3500)]
    [InlineData("2nd Wed", "2027-03", 3000)]
    [InlineData("5th Tue", "2027-W13", 9100)]
    [InlineData("5th Tue", "2027-04", 0)]
    [InlineData("last Tue", "2026-W53", 2800)]
    [InlineData("every 2 weeks from 2026-12-17", "2026-W53", 1400)]
    [InlineData("every 2 weeks from 2026-12-17", "2027-W01", 0)]
    [InlineData("every 2 weeks from 2026-12-17", "2026-W49", 0)]
    [InlineData("2027-03-01; 2027-03-11", "2027-W10", 1000)]
    [InlineData("2027-03-11", "2027-W10", 700)]
    public void A_visit_brings_the_need_up_to_the_next_unless_it_comes_in_every_period(string days, string period, double demand)
    {
        agency.OtherDays = days;

        Assert.Equal((demand, demand == 0 ? null : demand / 2), Figures(period));
    }

    [Fact]
    public void Coming_less_often_does_not_enlarge_a_freezer()
    {
        (agency.OtherDays, agency.Frozen) = ("2nd Wed", Pounds.Whole(80));

        Assert.All([Of("2027-W10"), Of("2027-03")], figures => Assert.Equal((agency.Frozen, agency.Frozen), (figures.Frozen, figures.FrozenAtVisit)));
    }

    [Fact]
    public void A_moved_visit_takes_its_need_along()
    {
        (agency.AddedVisits, agency.DroppedVisits) = ("2027-03-16 for 2027-03-10", "2027-03-10");

        agency.OtherDays = "2nd Wed";
        Assert.Equal([(2800, 1400), (0, null), (3500, 1750)], Each("2027-W06", "2027-W10", "2027-W11"));

        (agency.OtherDays, agency.Days) = ("", Weekdays.Monday | Weekdays.Wednesday);
        Assert.Equal([(350, 175), (1050, 525)], Each("2027-W10", "2027-W11"));
    }

    [Fact]
    public void A_closed_visit_reads_as_a_closure_and_the_visit_before_brings_the_open_days()
    {
        agency.OtherDays = "2nd Wed";
        agency.Overrides.Add(new AgencyOverride { AgencyId = "A", From = new(2027, 3, 10), To = new(2027, 3, 14), Capacity = Pounds.Zero, Per = Cadence.Weekly });

        Assert.Equal([(5800, 2900), (500, 0)], Each("2027-W06", "2027-W10"));
        Assert.True(Of("2027-W10") is { Collects: true, Visits: [] });
    }

    private IEnumerable<(double Demand, double? Capacity)> Each(params string[] periods) => periods.Select(Figures);

    private PeriodFigures Of(string period) =>
        PeriodFigures.Of(agency, Period.Parse(period), new DemandSettings { PoundsPerMeal = 1.2, MealsPerDay = 1 });

    private (double Demand, double? Capacity) Figures(string period)
    {
        PeriodFigures figures = Of(period);
        return (figures.Demand.Value, figures.Capacity?.Value);
    }
}
