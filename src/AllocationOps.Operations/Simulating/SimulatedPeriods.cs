using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Simulating;

/// <summary>Which periods a simulation covers: those asked for, as far as the donations reach.</summary>
internal static class SimulatedPeriods
{
    private const int MaxYears = 5;

    /// <summary>By default the last year of donations, up to the last period that is over.</summary>
    public static List<Period> Of(Installation bank, FoodBankDb db, string? from, string? to)
    {
        var asked = HistoryRange.Parse(from, to, by: null);
        if (db.Lots.Min(lot => (DateOnly?)lot.Date) is not DateOnly earliest)
        {
            throw new InputException($"There are no donations to replay. Import some first.");
        }

        DateOnly latest = db.Lots.Max(lot => lot.Date);
        Cadence cadence = bank.Settings.Schedule.PeriodFor(bank.Today).Cadence;
        Period Holding(DateOnly day) => Period.Holding(day, cadence);
        (bool hasFrom, bool hasTo) = (asked.From != HistoryRange.All.From, asked.To != HistoryRange.All.To);

        // Food goes on leaving after the last donation, but a period that is under way has had only some of its donations.
        DateOnly end = new[] { latest, ReleasedRuns.Span(db)?.Last ?? latest }.Max();
        DateOnly lastOver = Holding(bank.Today).Previous.LastDay;
        DateOnly start = new[] { asked.From, earliest }.Max();
        Period last = Holding(
            hasTo ? new[] { asked.To, new[] { end, bank.Today }.Max() }.Min()
            : lastOver >= start && lastOver < end ? lastOver
            : end);
        Period first = hasFrom ? Holding(start) : DefaultFirst(db, Holding(earliest), last);
        if (first.FirstDay > last.FirstDay || first.FirstDay > end)
        {
            throw new InputException($"No donation falls in that range. They run from {earliest:O} to {latest:O}.");
        }

        if (first.FirstDay < last.FirstDay.AddYears(-MaxYears))
        {
            throw new InputException($"{first} to {last} is more than {MaxYears} years. Choose a shorter range.");
        }

        List<Period> periods = [first];
        while (periods[^1] != last)
        {
            periods.Add(periods[^1].Next);
        }

        return periods;
    }

    /// <summary>A first run often shares the donations of the period before it. The replay then starts where the runs did.</summary>
    private static Period DefaultFirst(FoodBankDb db, Period ofFirstDonation, Period last)
    {
        bool runsBeginNext = ReleasedRuns.Span(db)?.First == ofFirstDonation.Next.FirstDay && ofFirstDonation != last;
        Period first = runsBeginNext ? ofFirstDonation.Next : ofFirstDonation;
        Period yearBefore = Period.Holding(last.LastDay.AddYears(-1), last.Cadence).Next;
        return first.FirstDay > yearBefore.FirstDay ? first : yearBefore;
    }
}
