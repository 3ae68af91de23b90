using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Agencies;

/// <summary>Adds, drops or moves one visit of an agency. No run changes.</summary>
internal sealed record VisitChange(DateOnly? Add = null, DateOnly? Drop = null, DateOnly? Move = null, DateOnly? To = null)
{
    private const int MaxYearsAhead = 2;

    public AgencyCalendar Apply(Installation bank, string agencyText, string actor)
    {
        (DateOnly? from, DateOnly? to) = (Add, Drop, Move, To) switch
        {
            (not null, null, null, null) => (null, Add),
            (null, not null, null, null) => (Drop, null),
            (null, null, not null, not null) => (Move, To),
            _ => throw new InputException($"Give one visit to add, one to drop, or one to move and the day to move it to."),
        };

        // Looked up before the write too, so that a wrong name leaves no new data folder behind.
        string id = bank.Store.Read(db => AgencyLookup.Get(db, agencyText).Id);
        return bank.Store.Write(db =>
        {
            Agency agency = db.Agencies.Include(row => row.Overrides).Single(row => row.Id == id);
            Check(bank, agency, from, to);
            List<(Run Run, PeriodFigures Figures)> before =
                [.. LiveRuns(db, bank.Today).Select(run => (run, PeriodFigures.Of(agency, run.Period, bank.Settings.Demand)))];
            Store(agency, from, to);
            AuditLog.Record(bank, db, actor, InWords(agency.Name, bank.Format));
            return AgencyCalendar.Of(agency, bank.Today) with
            {
                Warnings = [.. before.Select(each => Warning(bank, agency, each.Run, each.Figures)).OfType<Message>()],
            };
        });
    }

    public string InWords(string agency, Formatter format) => this switch
    {
        { Add: DateOnly day } => $"Added a visit of {agency} on {format.FullDay(day)}.",
        { Drop: DateOnly day } => $"Dropped the visit of {agency} on {format.FullDay(day)}.",
        _ => $"Moved the visit of {agency} from {format.FullDay(Move.GetValueOrDefault())} to {format.FullDay(To.GetValueOrDefault())}.",
    };

    private static void Check(Installation bank, Agency agency, DateOnly? from, DateOnly? to)
    {
        if (!VisitCalendar.HasCalendar(agency))
        {
            throw new InputException($"{agency.Name} has no calendar, so it may come on any day. Give it collection days first.");
        }

        foreach (DateOnly day in new[] { from, to }.OfType<DateOnly>())
        {
            if (day < bank.Today || day > bank.Today.AddYears(MaxYearsAhead))
            {
                throw new InputException(day < bank.Today
                    ? (Message)$"{bank.Format.FullDay(day)} has passed. To make up for a missed visit, add one for today or later."
                    : $"{bank.Format.FullDay(day)} is more than {MaxYearsAhead} years ahead. Check the year.");
            }
        }

        var calendar = new VisitCalendar(agency);
        if (from is DateOnly old && !calendar.Scheduled(old, old).Any())
        {
            string[] next = [.. VisitCalendar.Next(agency, bank.Today, 3).Select(day => $"{day:O}")];
            string choices = next.Length == 0 ? "It has none ahead, so add one." : $"Choose one of its visits, such as {Words.Series(next)}.";
            throw new InputException($"{agency.Name} has no visit on {bank.Format.FullDay(old)}. {choices}");
        }

        if (to is DateOnly wanted && WhyNotOn(wanted, agency, calendar, isMove: from is not null, bank.Format) is Message problem)
        {
            throw new InputException(problem);
        }
    }

    private static Message? WhyNotOn(DateOnly day, Agency agency, VisitCalendar calendar, bool isMove, Formatter format)
    {
        if (calendar.IsClosed(day))
        {
            return $"{agency.Name} is closed on {format.FullDay(day)}. Choose another day, or change the closure first.";
        }

        if (calendar.Scheduled(day, day).Any())
        {
            return $"{agency.Name} has a visit on {format.FullDay(day)} already. Choose another day.";
        }

        // Both visits would bring the same days' need.
        if (!isMove && Visit.Split(agency.AddedVisits).Where(visit => visit.Due == day).ToList() is [Visit moved, ..])
        {
            return $"The visit of {format.FullDay(day)} was moved to {format.FullDay(moved.Day)}. Move it back, or choose another day.";
        }

        return null;
    }

    private static void Store(Agency agency, DateOnly? from, DateOnly? to)
    {
        var calendar = new VisitCalendar(agency);
        List<Visit> added = [.. Visit.Split(agency.AddedVisits)];
        HashSet<DateOnly> dropped = [.. DateLists.Split(agency.DroppedVisits)];
        DateOnly? usualDay = null;
        if (from is DateOnly old)
        {
            DateOnly due = calendar.Scheduled(old, old).First().Due;
            added.RemoveAll(visit => visit.Day == old);
            dropped.UnionWith(calendar.Usual.Between(old, old));
            usualDay = calendar.Usual.Contains(due) ? due : null;
        }

        if (to is DateOnly day)
        {
            var visit = new Visit(day, usualDay ?? day);
            bool isTaken = added.Exists(other => other.Due == day);
            if (!visit.IsMoved && isTaken)
            {
                // An added visit is moved onto the day that a usual one has left, so the two change places.
                added = [.. added.Select(other => other.Due == day ? other with { Due = other.Day } : other)];
            }

            if (!visit.IsMoved && calendar.Usual.Contains(day))
            {
                dropped.Remove(day);
            }
            else
            {
                added.Add(visit);
            }
        }

        (agency.AddedVisits, agency.DroppedVisits) = (Visit.Join(added), DateLists.Join(dropped));
    }

    /// <summary>Past ones too, since the visit before the changed one may have brought some of the same days.</summary>
    private static List<Run> LiveRuns(FoodBankDb db, DateOnly today)
    {
        DateOnly since = today.AddMonths(-4);
        return
        [
            .. db.Runs.AsNoTracking()
                .Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.LastDay >= since)
                .OrderBy(run => run.FirstDay).ThenByDescending(run => run.Id)
                .AsEnumerable().DistinctBy(run => run.Period),
        ];
    }

    private static Message? Warning(Installation bank, Agency agency, Run run, PeriodFigures before)
    {
        var after = PeriodFigures.Of(agency, run.Period, bank.Settings.Demand);
        IReadOnlyList<DateOnly> visits = after.Visits ?? [];
        bool sameVisits = visits.SequenceEqual(before.Visits ?? []);
        if (sameVisits && after.Demand == before.Demand)
        {
            return null;
        }

        if (sameVisits && visits.All(day => day < bank.Today))
        {
            return after.Demand < before.Demand
                ? (Message)$"Its visit in {run.Period} was planned to last through these days, so the food for this visit comes on top."
                : $"Its visit in {run.Period} was not planned to last past this one, so it gets nothing for those days. " +
                    $"If it needs the food, add a visit on another day.";
        }

        string period = $"{run.Period}";
        return run.Status == RunStatus.Draft
            ? (Message)$"The draft of {run.Period} was made before this change, and is now out of date. {new RunRemedy.ReviseDraft(period)}"
            : $"The run for {run.Period} was made before this change, and {agency.Name} has not been told. " +
                $"{new RunRemedy.ReviseForCalendar(period)}";
    }
}
