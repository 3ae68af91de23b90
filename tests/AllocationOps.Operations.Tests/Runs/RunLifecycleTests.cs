using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class RunLifecycleTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");
    private readonly TestBank test = new();

    // 300 lb for a need of 600 lb: A is full at 50, and B and C share the other 250 evenly.
    public RunLifecycleTests()
    {
        test.AddAgency("A", 200, 50);
        test.AddAgency("B", 200);
        test.AddAgency("C", 200);
        test.AddLot("L1", 300, lot => lot.Expires = new DateOnly(2027, 6, 1));
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_period_that_has_a_run_is_shown_and_not_redone()
    {
        RunOutcome first = test.Allocate();
        test.AddLot("L2", 100);

        RunOutcome second = test.Allocate(request => request with { Policy = Policy.Equitable });

        Assert.Equal([50, 125, 125], test.Shares(first));
        Assert.Equal((false, first.Run.Id), (second.Stored, second.Run.Id));
        Assert.Contains("--revise", Assert.Single(second.Warnings.Said()));
        Assert.Equal(100, test.OnHand());
    }

    [Fact]
    public void A_run_keeps_its_own_copy_of_names_and_figures()
    {
        RunOutcome run = test.Allocate();

        test.Bank.Store.Write(db => db.Agencies.ExecuteUpdate(set => set.SetProperty(agency => agency.Name, "Renamed").SetProperty(agency => agency.Demand, Pounds.Whole(1))));

        Allocation first = test.Stored(run).Allocations[0];
        Assert.Equal(("A Pantry", 200), (first.Name, first.Demand.Value));
    }

    [Fact]
    public void A_revision_supersedes_the_run_and_returns_what_it_no_longer_needs()
    {
        RunOutcome first = test.Allocate();

        RunOutcome second = test.Allocate(request => request with { Kind = RunKind.Revision, Policy = Policy.Equitable });

        Assert.Equal([50, 50, 50], test.Shares(second));
        Assert.Equal((2, RunStatus.Superseded), (second.Run.Revision, test.Stored(first).Run.Status));
        Assert.Equal([50, 125, 125], test.Shares(first));
        Assert.Equal(150, test.OnHand());
    }

    [Fact]
    public void A_policy_chosen_for_the_period_outlasts_a_revision_but_the_standing_one_is_read_again()
    {
        test.Allocate();
        PolicyChoice.Save(test.Bank, Policy.Equitable, "manager");

        Run saved = test.Revise().Run;
        test.Allocate(request => request with { Kind = RunKind.Revision, Policy = Policy.Efficient });

        Assert.Equal(("equitable", "the console, where manager saved it on 2026-12-21"), (saved.Policy, saved.PolicySource));
        Assert.Equal("efficient", test.Revise().Run.Policy);
    }

    [Fact]
    public void A_draft_revision_leaves_the_released_run_in_force_and_its_food_reserved()
    {
        RunOutcome first = test.Allocate();

        test.Allocate(request => request with { Kind = RunKind.Revision, Policy = Policy.Equitable, Draft = true });
        Assert.Equal((RunStatus.Released, 0), (test.Stored(first).Run.Status, test.OnHand()));

        RunLifecycle.Release(test.Bank, Week, "test");
        Assert.Equal((RunStatus.Superseded, 150), (test.Stored(first).Run.Status, test.OnHand()));
    }

    [Fact]
    public void Cancelling_takes_the_draft_first_and_then_the_released_run()
    {
        RunOutcome first = test.Allocate();
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true });

        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal((RunStatus.Released, 0), (test.Stored(first).Run.Status, test.OnHand()));

        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal((RunStatus.Cancelled, 300), (test.Stored(first).Run.Status, test.OnHand()));
        Assert.Equal(3, test.Allocate().Run.Revision);
    }

    [Fact]
    public void A_draft_lapses_with_an_alert_when_its_period_ends()
    {
        test.Set("Release:Mode=approval");
        RunOutcome draft = test.Allocate();
        Assert.Equal((RunStatus.Draft, 0), (draft.Run.Status, test.OnHand()));

        test.AdvanceDays(7);
        Upkeep.Run(test.Bank);

        Assert.Equal((RunStatus.Cancelled, 300), (test.Stored(draft).Run.Status, test.OnHand()));
        Assert.Contains("2026-W52 lapsed", Assert.Single(test.Bank.Store.Read(Alerts.Open)).Subject);
    }

    [Fact]
    public void A_draft_made_after_its_period_ended_can_still_be_released()
    {
        test.AdvanceDays(30);
        test.Allocate(request => request with { Draft = true }, "2026-W52");
        Upkeep.Run(test.Bank);

        Assert.Equal(RunStatus.Released, RunLifecycle.Release(test.Bank, Week, "test").Run.Status);
    }

    [Fact]
    public void A_draft_is_not_released_once_food_in_it_has_passed_its_date()
    {
        test.AddLot("MILK", 50, lot => lot.Expires = new DateOnly(2026, 12, 22));
        test.Allocate(request => request with { Draft = true });
        test.AdvanceDays(2);

        Assert.Contains("MILK", Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test")).Said());

        test.Revise();
        Assert.Equal(300, RunLifecycle.Release(test.Bank, Week, "test").Run.Allocated.Value);
    }

    [Fact]
    public void A_draft_that_staff_have_not_seen_is_not_released_in_place_of_the_one_they_have()
    {
        test.Allocate(request => request with { Draft = true });
        test.Revise();

        Assert.Contains("revision 2", Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test", revision: 1)).Said());
    }

    [Fact]
    public void A_period_that_is_over_is_revised_or_cancelled_only_by_force()
    {
        test.Allocate();
        test.AdvanceDays(7);

        Assert.Contains("--force", Assert.Throws<InputException>(() => test.Allocate(request => request with { Kind = RunKind.Revision }, "2026-W52")).Said());
        Assert.Contains("--force", Assert.Throws<InputException>(() => RunLifecycle.Cancel(test.Bank, Week, "test")).Said());
        Assert.Equal(0, test.OnHand());

        RunLifecycle.Cancel(test.Bank, Week, "test", force: true);
        Assert.Equal(300, test.OnHand());
    }

    [Fact]
    public void Periods_with_live_runs_never_overlap()
    {
        test.Allocate();

        Assert.Contains("2026-W52", Assert.Throws<InputException>(() => test.Allocate(period: "2026-12")).Said());

        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.True(test.Allocate(period: "2026-12").Stored);
    }

    [Fact]
    public void The_database_itself_refuses_a_second_live_run()
    {
        RunOutcome first = test.Allocate();
        test.Revise();

        Assert.Throws<DbUpdateException>(() => test.Bank.Store.Write(db => db.Runs.Single(run => run.Id == first.Run.Id).Status = RunStatus.Released));
    }

    [Fact]
    public void Runs_started_at_once_allocate_the_food_once()
    {
        RunOutcome[] outcomes = [.. Enumerable.Range(0, 4).AsParallel().WithDegreeOfParallelism(4).Select(_ => test.Allocate())];

        Assert.Single(outcomes, outcome => outcome.Stored);
        Assert.Equal(300, test.Stock().Allocated.Value);
    }

    [Theory]
    [InlineData("2026-W53")]
    [InlineData("2026-12-30")]
    public void A_run_that_had_no_food_gives_way_to_a_later_one(string later)
    {
        test.Allocate();
        test.AdvanceDays(7);
        RunOutcome empty = test.Allocate();
        Assert.False(test.Allocate().Stored);

        test.AddLot("L2", 30);
        RunOutcome fed = test.Allocate(period: later);

        Assert.Equal((RunKind.First, 30), (fed.Run.Kind, fed.Run.Allocated.Value));
        Assert.Equal(RunStatus.Superseded, test.Stored(empty).Run.Status);
    }

    [Fact]
    public void The_schedule_leaves_a_cancelled_period_alone()
    {
        PeriodRunner.RunScheduled(test.Bank, Week);
        RunLifecycle.Cancel(test.Bank, Week, "test");

        Assert.False(PeriodRunner.RunScheduled(test.Bank, Week).Stored);
        Assert.Equal(300, test.OnHand());
    }
}
