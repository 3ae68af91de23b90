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
internal sealed record Participant(Agency Agency, PeriodFigures Figures, ShareReason? Standing, PlanAgency ForPlanning)
{
    public bool KeepsAllPromisedFood =>
        ForPlanning.Kept.Total(line => line.Pounds) >= ForPlanning.Previous.Total(line => line.Pounds);

    /// <summary>Every active agency, any other that keeps food from the period, and any merged record that was promised some.</summary>
    public static List<Participant> All(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, IReadOnlyDictionary<string, Adjustment> adjustments)
    {
        Dictionary<string, Pickup> pickups = Pickup.In(db, request.Period);
        Dictionary<string, Pounds> owed = RoundingDebt.Before(db, request.Period);
        long? replacedId = replaced?.Id;
        ILookup<string, AllocationLine> linesBefore = db.AllocationLines.AsNoTracking().Where(line => line.RunId == replacedId).ToLookup(line => line.AgencyId);
        HashSet<string> changed = [.. request.Changes.Select(change => AgencyLookup.Get(db, change.Agency).Id)];
        var merges = new Merges(db);
        bool topUp = request.Kind == RunKind.TopUp;
        bool isOver = request.Period.IsOver(bank.Today);

        Participant Of(Agency agency)
        {
            bool merged = merges.IsMerged(agency.Id);
            PeriodFigures figures = merged
                ? new PeriodFigures(Pounds.Zero, null, null, null, Collects: false)
                : PeriodFigures.Of(agency, request.Period, bank.Settings.Demand);
            Pickup? pickup = pickups.GetValueOrDefault(agency.Id);
            Adjustment? adjustment = adjustments.GetValueOrDefault(agency.Id);

            // An agency whose only share is under a merged record has declined if that record has.
            string[] speakingForIt = merged || linesBefore.Contains(agency.Id) ? [agency.Id] : merges.RecordsOf(agency.Id);
            bool declined = speakingForIt.Any(id => pickups.GetValueOrDefault(id) is { Declined: true });
            PlanLine[] kept = Kept(topUp || declined ? linesBefore[agency.Id] : [], pickup, isOver);
            ShareReason? standing = merged ? ShareReason.Merged
                : !agency.Active ? ShareReason.Inactive
                : adjustment is { Pinned: null } ? ShareReason.LeftOutByStaff
                : !figures.Collects ? ShareReason.NotCollectionDay
                : declined ? ShareReason.Declined
                : null;
            if (standing is not null && changed.Contains(agency.Id) && adjustment?.Pinned > Pounds.Zero)
            {
                Message problem = declined
                    ? (Message)$"{agency.Name} has declined its food for {request.Period}, so it cannot be pinned. Record its receipt again, not declined, first."
                    : $"{agency.Name} does not collect on {request.Period.InWords}, so it cannot be pinned. Change its collection days first.";
                throw new InputException(problem);
            }

            Pounds keptTotal = kept.Total(line => line.Pounds);
            Pounds? pin = adjustment?.Pinned is Pounds typed ? bank.Format.Matched(typed, keptTotal) : null;
            PlanAgency planned = standing?.TakesPart() == false
                ? new PlanAgency(agency.Id, agency.Name, Pounds.Zero, Pounds.Zero)
                : new PlanAgency(agency.Id, agency.Name, figures.Demand, figures.Capacity)
                {
                    Refrigerated = figures.Refrigerated,
                    Frozen = figures.Frozen,
                    Programs = Lists.Split(agency.Programs),
                    Excludes = Lists.Split(agency.Excludes),

                    // An earlier pin has been met already, and must not fail a top-up because the agency's limits have moved since.
                    Pinned = declined || (topUp && adjustment is not null && !changed.Contains(agency.Id)) ? keptTotal : pin,
                };
            return new Participant(agency, figures, standing, planned with
            {
                Owed = owed.GetValueOrDefault(agency.Id),
                Kept = kept,
                MergedInto = merged ? merges.AgencyOf(agency.Id) : null,
                Previous = [.. linesBefore[agency.Id].OrderBy(line => line.LotId).Select(line => new PlanLine(line.LotId, line.Pounds))],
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

    /// <summary>What it has collected, and those promised lines that it has not given back.</summary>
    private static PlanLine[] Kept(IEnumerable<AllocationLine> promised, Pickup? pickup, bool isOver) =>
    [
        .. promised.Select(line => new PlanLine(line.LotId, line.Pounds - (pickup?.Returned(line, isOver) ?? Pounds.Zero)))
            .Concat(pickup?.Collected.Select(pair => new PlanLine(pair.Key, pair.Value)) ?? [])
            .GroupBy(line => line.LotId, (_, lines) => lines.MaxBy(line => line.Pounds))
            .Where(line => line.Pounds > Pounds.Zero)
            .OrderBy(line => line.LotId),
    ];
}
