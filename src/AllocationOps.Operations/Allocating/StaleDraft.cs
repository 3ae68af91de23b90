using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Allocating;

/// <summary>While a draft waits, visits pass or move, agencies collect, close or lose a freezer, and food passes its date.</summary>
internal static class StaleDraft
{
    public static void Refuse(Installation bank, FoodBankDb db, Run draft)
    {
        if (Why(bank, db, draft) is Message why)
        {
            throw new InputException($"The draft of {draft.Period} is out of date: {why}. {new RunRemedy.ReviseDraft(draft.Period.ToString())}");
        }
    }

    private static Message? Why(Installation bank, FoodBankDb db, Run draft)
    {
        var promise = new Promise(bank, db, draft.Period);
        Dictionary<string, Order> drafted = Order.AllIn(db, draft.Id);
        List<(Agency Agency, PeriodFigures Figures)> agencies =
        [
            .. db.Agencies.AsNoTracking().Include(agency => agency.Overrides).AsEnumerable().OrderBy(agency => agency.Id, StringComparer.Ordinal)
                .Select(agency => (agency, PeriodFigures.Of(agency, draft.Period, bank.Settings.Demand))),
        ];
        IReadOnlyList<PlanLine> Drafted(string agencyId) => drafted.GetValueOrDefault(agencyId, Order.None).Lines;

        string[] takenBack = [.. promise.Pickups.Where(pair => HasMore(pair.Value.Collected, Drafted(pair.Key))).Select(pair => pair.Key)];
        if (takenBack.Length > 0)
        {
            return $"it would take back food that {Words.Series(takenBack)} has collected since";
        }

        // What was promised or has left stays whatever has changed, so only the food that the draft adds is judged.
        Dictionary<long, Lot> lots = db.LotsWithIds(drafted.Values.SelectMany(order => order.Lines).Select(line => line.LotId).Distinct())
            .ToDictionary(lot => lot.Id);
        IEnumerable<Line> LinesOf(string agencyId)
        {
            IEnumerable<PlanLine> inForce = draft.ReplacesId is null ? [] : promise.OrderOf(agencyId).Lines;
            Dictionary<(long, DateOnly?), Pounds> had = Promise.Largest(inForce.Concat(promise.Frozen(agencyId)))
                .ToDictionary(line => (line.LotId, line.Visit), line => line.Pounds);
            return Drafted(agencyId).Select(line =>
                new Line(agencyId, lots[line.LotId], line.Visit, line.Pounds, IsAdded: line.Pounds > had.GetValueOrDefault((line.LotId, line.Visit))));
        }

        ILookup<string, Line> lines = drafted.Keys.SelectMany(LinesOf).ToLookup(line => line.AgencyId);
        bool IsOvertaken(string agencyId, IReadOnlyList<DateOnly>? calendar)
        {
            bool hasNoVisitLeft = calendar is [_, ..] && !calendar.Any(visit => promise.IsOpen(agencyId, visit));
            return HasMore(promise.Frozen(agencyId, calendar), Drafted(agencyId))
                || lines[agencyId].Any(line => line.IsAdded && (hasNoVisitLeft || !promise.IsOpen(agencyId, line.Visit)));
        }

        string[] overtaken = [.. agencies.Where(row => IsOvertaken(row.Agency.Id, row.Figures.Visits)).Select(row => row.Agency.Name)];
        if (overtaken.Length > 0)
        {
            return $"it would change the food of {Words.Series(overtaken)} at a visit that is over";
        }

        DateOnly needed = PeriodSupply.MustLastUntil(bank, draft.Period);
        Line[] added = [.. lines.SelectMany(agency => agency).Where(line => line.IsAdded)];
        bool IsSpoiled(Line line) => bank.Settings.Stock.GoodUntil(line.Lot) is var goodUntil && (goodUntil < needed || goodUntil < line.Visit);
        string[] spoiled = [.. added.Where(IsSpoiled).Select(line => line.Lot.Code).Distinct()];
        if (spoiled.Length > 0)
        {
            return $"food in it has passed its date or is too close to it (lot {Words.Series(spoiled)})";
        }

        if (added.Where(line => line.Lot.IsOnHold).Select(line => line.Lot.Code).Distinct().ToArray() is [_, ..] onHold)
        {
            return $"food in it is on hold (lot {Words.Series(onHold)})";
        }

        if (RepaidTooMuch(bank.Format, db, draft, lines) is [_, ..] repaid)
        {
            return $"it gives {Words.Series(repaid)} extra food to make up for an earlier period, whose run has changed or ended since";
        }

        if (added.Where(line => line.Visit < line.Lot.Date).Select(line => line.Lot.Code).Distinct().ToArray() is [_, ..] late)
        {
            return $"food in it now arrives after the visit that it is for (lot {Words.Series(late)})";
        }

        Message? CalendarChange(Agency agency, PeriodFigures figures) =>
            draft.FirstOpenDay is not null && agency.Active && drafted.TryGetValue(agency.Id, out Order? order)
                ? VisitChanged(bank.Format, promise, agency, figures, order, lines[agency.Id])
                : null;
        Message[] changes =
        [
            .. agencies.Select(row => LimitBroken(bank.Format, row.Agency, row.Figures, [.. lines[row.Agency.Id]]) ?? CalendarChange(row.Agency, row.Figures))
                .OfType<Message>(),
        ];
        return changes.Length > 0 ? Message.Series(changes) : null;
    }

    private static bool HasMore(IEnumerable<PlanLine> these, IReadOnlyList<PlanLine> those) =>
        these.Any(line => !those.Any(twin => (twin.LotId, twin.Visit) == (line.LotId, line.Visit) && twin.Pounds >= line.Pounds));

    private static Message? VisitChanged(Formatter format, Promise promise, Agency agency, PeriodFigures figures, Order order, IEnumerable<Line> lines)
    {
        IReadOnlyList<DateOnly> calendar = figures.Visits ?? [];
        DateOnly[] gained = [.. calendar.Except(order.Calendar).Where(visit => promise.IsOpen(agency.Id, visit))];
        DateOnly[] lost = [.. lines.Where(line => line.IsAdded).Select(line => line.Visit).OfType<DateOnly>().Except(calendar)];
        return lost.Length > 0 ? $"{agency.Name} no longer comes on {format.Day(lost[0])}"
            : gained.Length > 0 ? (Message)$"{agency.Name} now comes on {format.Day(gained[0])}"
            : null;
    }

    /// <summary>The names of the agencies that the draft takes past their demand by more than rounding owes them.</summary>
    private static string[] RepaidTooMuch(Formatter format, FoodBankDb db, Run draft, ILookup<string, Line> lines)
    {
        Dictionary<string, Pounds> owed = RoundingDebt.Before(db, draft.Period);
        return
        [
            .. db.Allocations.AsNoTracking().Where(row => row.RunId == draft.Id && row.Pounds > row.Demand).AsEnumerable()
                .Where(row => Passes(format, row.Pounds, row.Demand) && Passes(format, row.Pounds, row.Demand + owed.GetValueOrDefault(row.AgencyId)))
                .Where(row => lines[row.AgencyId].Any(line => line.IsAdded))
                .Select(row => row.Name).Order(StringComparer.Ordinal),
        ];
    }

    private static Message? LimitBroken(Formatter format, Agency agency, PeriodFigures figures, List<Line> lines)
    {
        bool Exceed(IEnumerable<Line> some, Pounds? limit) => some.Any(line => line.IsAdded) && Passes(format, some.Total(line => line.Pounds), limit);
        bool Over(Pounds? limit, Storage? storage = null) => Exceed(lines.FindAll(line => storage is null || line.Lot.Storage == storage), limit);
        bool OverAtVisit(Pounds? limit, Storage storage) =>
            lines.Where(line => line.Visit is not null && line.Lot.Storage == storage).GroupBy(line => line.Visit).Any(visit => Exceed(visit, limit));
        bool MayHave(Lot lot) => Eligibility.IsInProgram(Lists.Split(agency.Programs), lot.Program)
            && Eligibility.Takes(Lists.Split(agency.Excludes), lot.Category, lot.Product);
        Line? barred = lines.Find(line => line.IsAdded && !MayHave(line.Lot));

        return !lines.Exists(line => line.IsAdded) ? null
            : !agency.Active ? $"{agency.Name} is no longer active"
            : figures.Capacity == Pounds.Zero ? $"{agency.Name} is now closed then"
            : !figures.Collects ? $"{agency.Name} is now closed then, or has no visit"
            : Over(figures.Capacity) ? $"{agency.Name} can now take only {figures.Capacity}"
            : Over(figures.Refrigerated, Storage.Refrigerated) ? $"{agency.Name} can now take only {figures.Refrigerated} of refrigerated food"
            : Over(figures.Frozen, Storage.Frozen) ? $"{agency.Name} can now take only {figures.Frozen} of frozen food"
            : OverAtVisit(figures.RefrigeratedAtVisit, Storage.Refrigerated)
                ? $"{agency.Name} can now take only {figures.RefrigeratedAtVisit} of refrigerated food at a visit"
            : OverAtVisit(figures.FrozenAtVisit, Storage.Frozen) ? $"{agency.Name} can now take only {figures.FrozenAtVisit} of frozen food at a visit"
            : barred is not null ? (Message)$"{agency.Name} may no longer have lot {barred.Lot.Code}"
            : null;
    }

    /// <summary>Kilograms that just fill a limit may be stored a little above it.</summary>
    private static bool Passes(Formatter format, Pounds total, Pounds? limit) =>
        limit is Pounds most && total - most > (format.Unit == WeightUnit.Kg ? format.FromUnits(0.1m) : Pounds.Zero)
        && !format.ReadTheSame(total, most);

    private sealed record Line(string AgencyId, Lot Lot, DateOnly? Visit, Pounds Pounds, bool IsAdded);
}
