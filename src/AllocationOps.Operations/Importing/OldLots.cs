using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Importing;

/// <summary>A file's lots that count only as history, unless staff say that the food is on the shelf.</summary>
/// <param name="Before">The opening date, or the one that the first run would fix.</param>
/// <param name="WrittenOff">The opening date is fixed, so the import itself writes them off.</param>
internal sealed record OldLots(int Lots, Pounds Pounds, DateOnly Before, bool WrittenOff)
{
    /// <summary>Null when there is nothing to ask.</summary>
    public static OldLots? Among(Installation bank, FoodBankDb db, List<Lot> added, List<Lot> matched)
    {
        if (OpeningDate.Of(bank, db) is DateOnly opening)
        {
            List<Lot> history = [.. added.Concat(matched).Where(lot => lot.BeforeOpening > Pounds.Zero)];
            return added.Exists(lot => lot.BeforeOpening > Pounds.Zero)
                ? new OldLots(history.Count, history.Total(lot => lot.BeforeOpening), opening, WrittenOff: true)
                : null;
        }

        OldLots? DatedBefore(DateOnly day)
        {
            List<Lot> old = [.. added.Concat(matched).Where(lot => lot.Date < day && !lot.Counted && lot.OnHand > Pounds.Zero)];
            return old.Count == 0 ? null : new OldLots(old.Count, old.Total(lot => lot.OnHand), day, WrittenOff: false);
        }

        // The first run may be made today or left to the schedule, which can fix a later date.
        OldLots? today = DatedBefore(OpeningDate.ByDefault(bank.Settings.Schedule.PeriodFor(bank.Today), bank.Today));
        if (Timetable.Next(bank, 1) is not [Firing firing])
        {
            return today;
        }

        var firingDay = DateOnly.FromDateTime(bank.Local(firing.At));
        OldLots? scheduled = DatedBefore(OpeningDate.ByDefault(firing.Period, firingDay));
        return scheduled is null || scheduled.Lots == today?.Lots ? today
            : today is null ? scheduled with { IfRunOn = firingDay }
            : today with { Later = new LaterRun(firingDay, scheduled.Lots, scheduled.Pounds) };
    }

    /// <summary>The day of the schedule's first run, if a run today would keep all of these lots.</summary>
    public DateOnly? IfRunOn { get; init; }

    /// <summary>What would go if the first run were left to the schedule, where that is more.</summary>
    public LaterRun? Later { get; init; }

    /// <summary>What becomes of the lots, with dates written by <paramref name="day"/>.</summary>
    public Message Outcome(Func<DateOnly, string> day)
    {
        string who = WrittenOff ? "This import writes off"
            : IfRunOn is DateOnly scheduled ? $"If the first run waits for the schedule on {day(scheduled)}, it will write off"
            : "The first run will write off";
        Message? more = Later is null ? null
            : (Message)$" If it waits for the schedule on {day(Later.On)}, that grows to {Words.Count(Later.Lots, "lot")} ({Later.Pounds}).";
        return $"{who} {Words.Count(Lots, "lot")} ({Pounds}) dated before {day(Before)} as history, and no agency will get that food.{more}";
    }

    public Message Warning() => $"{Outcome(day => $"{day:O}")} {new ImportRemedy.CountAsOnHand()}";

    internal sealed record LaterRun(DateOnly On, int Lots, Pounds Pounds);
}
