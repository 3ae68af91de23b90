using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Agencies;

public sealed class ExcludesTests : IDisposable
{
    private readonly TestBank test = new();

    public ExcludesTests()
    {
        test.AddLot("PORK", 150, lot => (lot.Product, lot.Category) = ("Pork chops", "Meat"));
        test.AddLot("STEW", 50, lot => (lot.Product, lot.Category) = ("Hunter's stew", "Meat"));
        test.AddLot("BEEF", 20, lot => (lot.Product, lot.Category, lot.Program) = ("Beef", "Meat", "TEFAP"));
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void An_excluded_product_goes_to_others_and_the_rest_of_its_category_still_comes()
    {
        Assert.Empty(test.Import("id,demand,excludes,programs|A,200,pork chops; Hunter’s stew,tefap|B,200,,").Warnings);

        RunOutcome run = test.Allocate();

        StoredRun stored = test.Stored(run);
        Assert.Equal([20, 200], test.Shares(run));
        Assert.Equal(ShareReason.Excludes, stored.Allocations[0].Reason);
        Assert.Contains("pork chops and Hunter’s stew", PrintedPdf.Text(AgencyShares.Pdf(test.Bank, "A", run.Run.Period).Bytes));
        Assert.Equal([20, 200], Planner.Totals(RunSnapshot.Request(stored)).Select(pounds => Math.Round(pounds)));
    }

    [Fact]
    public void A_revision_takes_back_a_product_that_has_been_excluded_since()
    {
        test.Import("id,demand|A,200");
        test.Allocate();

        test.Import("id,excludes|A,Pork chops");

        Assert.Equal([50], test.Shares(test.Revise()));
    }

    [Theory]
    [InlineData("excludes", "Pork", "such as \"Pork chops\"", true)]
    [InlineData("excludes", "Maet", "such as \"Meat\"", true)]
    [InlineData("programs", "TEFPA", "such as \"TEFAP\"", true)]
    [InlineData("excludes", "Alcohol", "unless such food has yet to come", false)]
    public void A_value_that_matches_nothing_is_a_warning_and_a_likely_slip_stays_one(string column, string value, string advice, bool again)
    {
        bool Warns(IEnumerable<string> warnings) => warnings.Any(text => text.Contains($"\"{value}\" is not") && text.Contains(advice));

        Assert.True(Warns(test.Import($"id,demand,{column}|A,10,{value}").Warnings.Said()));
        Assert.True(Warns(test.Allocate().Run.Warnings().Said()));
        test.AdvanceDays(7);
        Assert.Equal(again, Warns(test.Allocate().Run.Warnings().Said()));
    }
}
