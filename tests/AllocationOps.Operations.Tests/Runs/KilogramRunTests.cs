using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class KilogramRunTests : IDisposable
{
    private static readonly Formatter Metric = new(WeightUnit.Kg);
    private readonly TestBank test = new("FoodBank:Unit=kg");

    // Ten shares of 10 kg, each rounded alone, would be 0.04 lb more than the lot.
    public KilogramRunTests()
    {
        foreach (int i in Enumerable.Range(0, 10))
        {
            test.AddAgency($"A{i}", Kg(20), Kg(20));
        }

        test.AddLot("RICE", Kg(100));
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("RICE")]
    public void Receipts_typed_as_shown_match_their_lines(string? lot)
    {
        RunOutcome outcome = test.Allocate();
        foreach (Allocation share in test.Stored(outcome).Allocations)
        {
            Assert.Equal("10 kg", Metric.Weight(share.Pounds));
            test.Collect(share.AgencyId, Kg(10), lot);
        }

        test.AdvanceDays(8);
        Upkeep.SettleEndedPeriods(test.Bank);

        Assert.Equal(Kg(100), test.Stored(outcome).Run.Collected?.Value);
        Assert.Equal(0, test.OnHand());
        Assert.Throws<InputException>(() => test.Collect("A0", Kg(10.1m), lot, period: "2026-W52"));
    }

    [Fact]
    public void A_draft_that_fills_every_capacity_can_be_released()
    {
        test.AddLot("BEANS", Kg(100));
        RunOutcome draft = test.Allocate(request => request with { Draft = true });

        Assert.Equal("200 kg", Metric.Weight(draft.Run.Allocated));
        Assert.True(RunLifecycle.Release(test.Bank, draft.Run.Period, "test").Stored);
    }

    [Fact]
    public void A_top_up_after_a_change_of_unit_takes_nothing_back()
    {
        double[] before = test.Shares(test.Allocate());
        test.Set("FoodBank:Unit=lb");
        test.AddLot("BEANS", 50);

        Assert.Equal(before.Select(pounds => Math.Round(pounds + 5, 2)), test.Shares(test.TopUp()));
    }

    [Fact]
    public void A_pin_and_a_write_off_take_the_kilograms_as_shown()
    {
        test.AddLot("BEANS", Kg(133));
        RunOutcome outcome = test.Allocate(request => request with { Changes = [StaffChange.Pin("A0", Pounds.Of(Kg(7)), "Van broke")] });
        Assert.Equal("7", Metric.Figure(test.Stored(outcome).Allocations[0].Pounds));
        Assert.Equal("46", Metric.Figure(outcome.Run.LeftOver));

        foreach (StockReport.Row lot in test.Stock().Lots.Where(lot => lot.OnHand > Pounds.Zero))
        {
            WriteOffs.Record(test.Bank, lot.Lot, Metric.FromUnits(Metric.InUnits(lot.OnHand)), "", "test");
        }

        Assert.Equal(0, test.OnHand());
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.98)]
    [InlineData(61.25)]
    [InlineData(500.1)]
    [InlineData(4000.9)]
    public void A_typed_weight_reads_as_typed(decimal kilograms) => Assert.Equal(kilograms, Metric.InUnits(Metric.FromUnits(kilograms)));

    [Fact]
    public void A_sum_of_whole_lots_reads_as_whole() => Assert.Equal("10,000 kg", Metric.Weight(Metric.FromUnits(100) * 100));

    private static double Kg(decimal kilograms) => Metric.FromUnits(kilograms).Value;
}
