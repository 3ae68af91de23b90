using AllocationOps.Data.Records;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.History;

public sealed class DistributedTests : IDisposable
{
    private static readonly HistoryRange ByMonth = HistoryRange.Parse(null, null, "month");

    private readonly TestBank test = new();

    public DistributedTests()
    {
        test.AddAgency("A", 100);
        test.AddAgency("B", 100);
        test.AddLot("RICE", 200);
        test.Allocate();
        test.Collect("A", 60);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Food_that_came_back_and_went_out_again_counts_once()
    {
        test.AdvanceDays(7);
        test.Allocate();

        HistoryRow month = test.Bank.Store.Read(db => NetworkHistory.Of(db, ByMonth)).Single();
        Assert.Equal((200, 240, 200), (month.Supply.Value, month.Allocated.Value, month.Distributed.Value));
        Assert.Equal([80, 120], ByAgency());
        Assert.Equal([200], View("history_rollups WHERE grain = 'month'"));
        Assert.Equal([160, 40], View("history_periods ORDER BY period"));
    }

    [Fact]
    public void A_shortfall_that_can_still_be_collected_has_not_come_back()
    {
        test.Collect("B", 30, declined: true);
        Assert.Equal([100, 30], ByAgency());

        test.AdvanceDays(7);
        Upkeep.Run(test.Bank);
        Assert.Equal([60, 30], ByAgency());
    }

    private List<double> View(string from) => test.Bank.Store.Read(db => db.Column<double>($"SELECT CAST(distributed AS DOUBLE PRECISION) FROM {from}"));

    private List<double> ByAgency() => test.Bank.Store.Read(db =>
    {
        List<AgencyStanding> standings = [.. AgencyHistory.Standings(db, ByMonth).OrderBy(row => row.Agency)];
        Assert.All(standings, row => Assert.Equal(row.Distributed, AgencyHistory.Of(db, row.Agency, ByMonth).Single().Distributed));
        return standings.ConvertAll(row => row.Distributed.Value);
    });
}
