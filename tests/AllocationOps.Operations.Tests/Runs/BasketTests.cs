using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class BasketTests : IDisposable
{
    private static readonly string[] Produce = ["Onions", "Apples", "Potatoes"];

    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_small_agency_gets_another_product_each_week()
    {
        test.AddAgency("SMALL", 60);
        test.AddAgency("LARGE", 840);
        Array.ForEach(Produce, product => test.AddLot(product, 900, lot => (lot.Product, lot.Category) = (product, "Produce")));

        List<string> products = [];
        for (int week = 0; week < 3; week++, test.AdvanceDays(7))
        {
            StoredRun stored = Run();
            products.Add(stored.Lots[Assert.Single(stored.Lines["SMALL"]).LotId].Product);
        }

        Assert.Equal(Produce.Order(), products.Order());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2, "Planning:MinLinePounds=0")]
    public void Eight_pounds_are_split_only_if_the_setting_allows(int lines, params string[] settings)
    {
        test.Set(settings);
        test.AddAgency("A", 100);
        test.AddAgency("B", 100);
        test.AddLot("RICE", 92, lot => lot.Category = "Grains");
        test.AddLot("MINT", 8, lot => lot.Category = "Herbs");

        StoredRun stored = Run();

        Assert.Equal(lines, stored.Lines.SelectMany(agency => agency).Count(line => stored.Lots[line.LotId].Code == "MINT"));
    }

    private StoredRun Run()
    {
        Run run = PeriodRunner.Run(test.Bank, new RunRequest(Period.Holding(test.Bank.Today, Cadence.Weekly), "test")).Run;
        return test.Bank.Store.Read(db => StoredRun.Load(db, run));
    }
}
