using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class StaleDraftTests : IDisposable
{
    private readonly TestBank test = new();

    public StaleDraftTests()
    {
        test.AddAgency("A", 200);
        test.AddAgency("B", 200);
        test.AddLot("L1", 300, lot => (lot.Storage, lot.Category) = (Storage.Frozen, "Pork"));
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("id,capacity|A,0", "A Pantry is now closed")]
    [InlineData("id,capacity,from,to|A,0,2026-12-21,2026-12-27", "A Pantry is now closed")]
    [InlineData("id,active|A,no", "A Pantry is no longer active")]
    [InlineData("id,capacity|A,149", "A Pantry can now take only 149 lb")]
    [InlineData("id,frozen|A,20", "A Pantry can now take only 20 lb of frozen food")]
    [InlineData("id,excludes|A,pork", "A Pantry may no longer have lot L1")]
    [InlineData("id,date,pounds,program|L1,2026-12-21,300,TEFAP", "B Pantry may no longer have lot L1")]
    [InlineData("id,date,pounds,expires|L1,2026-12-18,300,2026-12-20", "passed its date")]
    public void A_draft_that_breaks_a_limit_set_since_is_released_only_once_revised(string file, string why)
    {
        test.Allocate(request => request with { Draft = true });
        test.Import(file);

        Assert.Contains(why, Assert.Throws<InputException>(Release).Said());
        test.Revise();
        Assert.Equal(RunStatus.Released, Release().Run.Status);
    }

    [Fact]
    public void A_cancelled_period_shows_what_was_released_and_not_a_discarded_draft()
    {
        Period week = test.Allocate().Run.Period;
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.LeaveOut("A", "Away")] });
        RunLifecycle.Cancel(test.Bank, week, "test");
        RunLifecycle.Cancel(test.Bank, week, "test");

        Assert.Equal(1, test.Bank.Store.Read(db => RunLookup.Find(db, week)).Revision);
    }

    [Fact]
    public void Staff_are_told_to_tell_an_inactive_agency_that_loses_its_food()
    {
        test.Allocate();
        test.Import("id,active|A,no");
        test.AddLot("L2", 10);

        Assert.Empty(test.TopUp().Warnings);
        Assert.Contains("withdrawn: A Pantry", Assert.Single(test.Revise().Warnings.Said()));
    }

    [Fact]
    public void A_change_that_the_draft_still_fits_does_not_stop_it()
    {
        test.Allocate(request => request with { Draft = true });
        test.Import("id,capacity,refrigerated|A,150,0");

        Assert.Equal([150, 150], test.Shares(Release()));
    }

    [Fact]
    public void Food_that_was_promised_already_does_not_stop_a_top_up()
    {
        test.Allocate();
        test.Import("id,capacity|A,100");
        test.AddLot("L2", 30);
        test.Allocate(request => request with { Kind = RunKind.TopUp, Draft = true });

        Assert.Equal([150, 180], test.Shares(Release()));
    }

    private RunOutcome Release() => RunLifecycle.Release(test.Bank, Period.Parse("2026-W52"), "test");
}
