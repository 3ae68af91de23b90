using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>An agency as one run sees it.</summary>
/// <param name="Standing">Why it is out of the model or held at what it has, where that is settled before planning.</param>
/// <param name="Visits">Its visits in the period, passed ones too. Empty with no calendar.</param>
internal sealed record Participant(Agency Agency, PeriodFigures Figures, ShareReason? Standing, IReadOnlyList<DateOnly> Visits, PlanAgency ForPlanning)
{
    public bool KeepsAllPromisedFood =>
        ForPlanning.Kept.Total(line => line.Pounds) >= ForPlanning.Previous.Total(line => line.Pounds);

    /// <summary>Every active agency, any other that keeps food from the period, and any merged record that was promised some.</summary>
    public static List<Participant> All(
        Installation bank, FoodBankDb db, RunRequest request, Run? replaced, Promise promise, IReadOnlyDictionary<string, Adjustment> adjustments)
    {
        Dictionary<string, Pounds> owed = RoundingDebt.Before(db, request.Period);
        IReadOnlyDictionary<string, Order> ordersBefore = replaced?.Id == promise.Run?.Id ? promise.Orders : Order.AllIn(db, replaced?.Id);
        HashSet<string> changed = [.. request.Changes.Select(change => AgencyLookup.Get(db, change.Agency).Id)];
        var merges = new Merges(db);
        var edits = new EditedLines(bank, db, replaced, promise);
        bool topUp = request.Kind == RunKind.TopUp;
        bool isOver = request.Period.IsOver(bank.Today);

        Participant Of(Agency agency)
        {
            bool merged = merges.IsMerged(agency.Id);
            PeriodFigures figures = merged
                ? new PeriodFigures(Pounds.Zero, null, null, null, Collects: false)
                : PeriodFigures.Of(agency, request.Period, bank.Settings.Demand);
            Order before = ordersBefore.GetValueOrDefault(agency.Id, Order.None);
            Adjustment? adjustment = adjustments.GetValueOrDefault(agency.Id);

            // An agency whose only share is under a merged record has declined if that record has.
            string[] speakingForIt = merged || before.Lines.Count > 0 ? [agency.Id] : merges.RecordsOf(agency.Id);
            bool declined = speakingForIt.Any(id => promise.Pickups.GetValueOrDefault(id) is { Declined: true });
            bool keepsEdits = agency.Active && figures.Collects && adjustment is not { Pinned: null };
            IReadOnlyList<PlanLine> staying = topUp || declined ? before.Lines : keepsEdits ? edits.Staying(agency, figures, before) : [];
            PlanLine[] kept = Kept(promise, agency.Id, figures, staying, isOver);
            if (!merged && !figures.Collects && Array.Exists(kept, line => line.Visit is not null))
            {
                figures = AsPromised(db, promise.Run ?? replaced, agency.Id, figures);
            }

            DateOnly[]? open = figures.Visits?.Where(visit => promise.IsOpen(agency.Id, visit)).ToArray();
            ShareReason? standing = merged ? ShareReason.Merged
                : !agency.Active ? ShareReason.Inactive
                : adjustment is { Pinned: null } ? ShareReason.LeftOutByStaff
                : !figures.Collects ? ShareReason.NotCollectionDay
                : declined ? ShareReason.Declined
                : null;
            Pounds keptTotal = kept.Total(line => line.Pounds);
            Pounds? pin = adjustment?.Pinned is Pounds typed ? bank.Format.Matched(typed, keptTotal) : null;
            bool pinIsNew = changed.Contains(agency.Id);
            if (pinIsNew && ((standing is not null && pin > Pounds.Zero) || (open is [] && pin > keptTotal)))
            {
                throw new InputException(WhyNotPinned(agency, request, standing));
            }

            // An earlier pin has been met already. It must not fail a run because limits have moved or visits have passed since.
            bool visitsOverrulePin = open is [] || (keptTotal > pin && Array.Exists(kept, line => line.Visit is not null));
            bool heldAtKept = declined || (pin is not null && !pinIsNew && (topUp || visitsOverrulePin));
            PlanAgency planned = standing?.TakesPart() == false
                ? new PlanAgency(agency.Id, agency.Name, Pounds.Zero, Pounds.Zero)
                : AgencyLimits.Of(agency, figures, promise) with
                {
                    EditedLots = edits.LotsOf(agency.Id),
                    Pinned = heldAtKept ? keptTotal : pin,
                };
            return new Participant(agency, figures, standing, AllVisits(promise, agency.Id, figures, kept), planned with
            {
                Owed = owed.GetValueOrDefault(agency.Id),
                Kept = kept,
                MergedInto = merged ? merges.AgencyOf(agency.Id) : null,
                Previous = before.Lines,
            });
        }

        return
        [
            .. db.Agencies.AsNoTracking().Include(agency => agency.Overrides).AsEnumerable()
                .OrderBy(agency => agency.Id, StringComparer.Ordinal)
                .Select(Of)
                .Where(participant => participant.Agency.Active || participant.ForPlanning.Kept.Count > 0
                    || participant is { Standing: ShareReason.Merged, ForPlanning.Previous.Count: > 0 }),
        ];
    }

    /// <summary>What is frozen, and those of the staying lines that it can still collect and has not given back.</summary>
    private static PlanLine[] Kept(Promise promise, string agencyId, PeriodFigures figures, IEnumerable<PlanLine> staying, bool isOver)
    {
        Pickup? pickup = promise.Pickups.GetValueOrDefault(agencyId);
        IEnumerable<PlanLine> stillToCollect = staying.Where(line => promise.IsOpen(agencyId, line.Visit))
            .Select(line => line with { Pounds = line.Pounds - (pickup?.Returned(line, isOver) ?? Pounds.Zero) });
        return Promise.Largest(promise.Frozen(agencyId, figures.Visits).Concat(stillToCollect));
    }

    /// <summary>An agency that keeps a visit's food still counts with the need that it had, though its calendar has lost that visit.</summary>
    private static PeriodFigures AsPromised(FoodBankDb db, Run? run, string agencyId, PeriodFigures figures)
    {
        long? runId = run?.Id;
        return db.Allocations.AsNoTracking().SingleOrDefault(row => row.RunId == runId && row.AgencyId == agencyId) is Allocation share
            ? figures with { Demand = share.Demand, Capacity = share.CapacityStated ? share.Capacity : null, Collects = true, Visits = [] }
            : figures;
    }

    /// <summary>The past is as the last released run had it, whatever the calendar says now.</summary>
    private static DateOnly[] AllVisits(Promise promise, string agencyId, PeriodFigures figures, PlanLine[] kept)
    {
        if (figures.Visits is not { } calendar)
        {
            return [];
        }

        IReadOnlyList<DateOnly> promised = promise.OrderOf(agencyId).Visits;
        IEnumerable<DateOnly> over = (promised.Count > 0 ? promised : calendar).Where(visit => !promise.IsOpen(agencyId, visit));
        IEnumerable<DateOnly> toCome = calendar.Where(visit => visit >= promise.FirstOpenDay);
        return [.. over.Union(toCome).Union(kept.Select(line => line.Visit).OfType<DateOnly>()).Order()];
    }

    private static Message WhyNotPinned(Agency agency, RunRequest request, ShareReason? standing) => standing switch
    {
        ShareReason.Declined =>
            $"{agency.Name} has declined its food for {request.Period}, so it cannot be pinned. Record its receipt again, not declined, first.",
        null => $"{agency.Name} has no visit left in {request.Period}, so it cannot be given more. Add a visit to its calendar first.",
        _ => $"{agency.Name} does not collect on {request.Period.InWords}, so it cannot be pinned. Change its collection days first.",
    };
}
