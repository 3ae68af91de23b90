using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Agencies;

public sealed class VisitChangeTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("2nd Wed", "weekly")]
    [InlineData("2nd Wed", "daily")]
    [InlineData("2nd Wed", "monthly")]
    [InlineData("5th Tue; 1st Fri", "weekly")]
    [InlineData("every 2 weeks from 2026-12-22", "weekly")]
    [InlineData("every 2 weeks from 2026-12-22", "monthly")]
    [InlineData("", "weekly")]
    public void Moving_visits_neither_loses_need_nor_counts_it_twice(string otherDays, string cadence)
    {
        test.AddAgency("A", 700, more: agency =>
            (agency.OtherDays, agency.Days) = (otherDays, otherDays.Length == 0 ? Weekdays.Monday | Weekdays.Friday : Weekdays.None));
        double before = NeedOverAYear(Basis.Parse(cadence).Cadence.Value);
        var random = new Random(12);

        for (int moves = 0; moves < 12; moves++)
        {
            DateOnly[] visits = VisitCalendar.Between(Stored(), test.Bank.Today, test.Bank.Today.AddDays(120));
            DateOnly[] free = [.. Enumerable.Range(0, 120).Select(test.Bank.Today.AddDays).Except(visits)];
            Apply(new VisitChange(Move: visits[random.Next(visits.Length)], To: free[random.Next(free.Length)]));
        }

        Assert.NotEqual("", Stored().AddedVisits);
        Assert.Equal(before, NeedOverAYear(Basis.Parse(cadence).Cadence.Value), tolerance: 0.1);
    }

    [Fact]
    public void A_change_can_be_undone_and_is_audited()
    {
        test.AddAgency("A", 700, more: agency => agency.OtherDays = "2nd Wed");
        (DateOnly usual, DateOnly later) = (new(2027, 1, 13), new(2027, 1, 20));

        Assert.Equal(later, Apply(new VisitChange(Move: usual, To: later)).Visits[0]);
        Assert.Contains("Move it back", Refusal(new VisitChange(Add: usual)));
        Apply(new VisitChange(Move: later, To: usual));
        Assert.Equal(new DateOnly(2027, 2, 10), Apply(new VisitChange(Drop: usual)).Visits[0]);
        Apply(new VisitChange(Add: usual));

        Assert.Equal(("", ""), (Stored().AddedVisits, Stored().DroppedVisits));
        Assert.Equal(4, test.Bank.Store.Read(db => db.Set<AuditEntry>().Count(entry => entry.Actor == "tester")));
    }

    [Fact]
    public void A_change_that_makes_no_sense_is_refused()
    {
        test.AddAgency("A", 700);
        DateOnly monday = test.Bank.Today;
        Assert.Contains("Give it collection days first", Refusal(new VisitChange(Add: monday)));

        test.Bank.Store.Write(db => db.Agencies.Single().Days = Weekdays.Monday);

        Assert.Contains("already", Refusal(new VisitChange(Add: monday)));
        Assert.Contains("has passed", Refusal(new VisitChange(Move: monday.AddDays(-7), To: monday.AddDays(1))));
        Assert.Contains("such as 2026-12-21", Refusal(new VisitChange(Drop: monday.AddDays(1))));
        Assert.Contains("the day to move it to", Refusal(new VisitChange(Move: monday)));
    }

    [Fact]
    public void A_run_that_holds_the_visit_must_be_revised()
    {
        test.AddAgency("A", 700, more: agency => agency.Days = Weekdays.Wednesday);
        test.AddLot("L1", 500);
        test.Allocate();
        DateOnly wednesday = test.Bank.Today.AddDays(2);

        Assert.Empty(Apply(new VisitChange(Drop: wednesday.AddDays(7))).Warnings);
        Assert.Contains("--period 2026-W52 --revise", Apply(new VisitChange(Move: wednesday, To: wednesday.AddDays(1))).Warnings.Said().Single());
    }

    private Agency Stored() => test.Bank.Store.Read(db => Exports.AgencyWithId(db, "A"));

    private AgencyCalendar Apply(VisitChange change) => change.Apply(test.Bank, "A", "tester");

    private string Refusal(VisitChange change) => Assert.Throws<InputException>(() => Apply(change)).Said();

    private double NeedOverAYear(Cadence cadence)
    {
        Agency agency = Stored();
        return Enumerable.Range(0, 365).Select(days => Period.Holding(test.Bank.Today.AddDays(days), cadence)).Distinct()
            .Total(period => PeriodFigures.Of(agency, period, test.Bank.Settings.Demand).Demand).Value;
    }
}
