using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Importing;

/// <summary>A run never changes, so staff must hear when a correction makes a lot other than what agencies were promised.</summary>
internal sealed class CorrectedPromises(Installation bank, FoodBankDb db)
{
    private readonly Dictionary<long, DateOnly> formerArrivals = [];

    /// <summary>Call it before the lot is changed.</summary>
    public void Note(Lot lot, Lot wanted)
    {
        static object Terms(Lot lot) => (lot.Date, lot.Expires, lot.Storage, lot.Program, lot.Category, lot.Product);

        if (lot.Allocated > Pounds.Zero && !Terms(lot).Equals(Terms(wanted)))
        {
            formerArrivals[lot.Id] = lot.Date;
        }
    }

    /// <summary>Returns the warnings, and raises one alert with all of them.</summary>
    public List<Message> Report()
    {
        if (formerArrivals.Count == 0)
        {
            return [];
        }

        DateOnly stillCollecting = bank.Today.AddDays(-bank.Settings.Stock.CollectionDays);
        List<Run> live =
        [
            .. db.Runs.Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.LastDay >= stillCollecting)
                .OrderBy(run => run.Id),
        ];
        List<Message> warnings = [.. live.SelectMany(Warnings).Distinct()];
        if (warnings.Count > 0 && !db.IsDryRun)
        {
            Alerts.Raise(bank, db, $"corrected:{Guid.NewGuid():N}", "A correction affects food that is promised", Message.Join("\n", warnings));
        }

        return warnings;
    }

    private IEnumerable<Message> Warnings(Run run)
    {
        var stored = StoredRun.Load(db, run);
        Dictionary<string, Pickup> pickups = Pickup.In(db, run.Period);
        Dictionary<long, Lot> lots = db.LotsWithIds(stored.Lots.Keys).ToDictionary(lot => lot.Id);
        IEnumerable<Agency> agencies = db.Agencies.AsNoTracking().Include(agency => agency.Overrides).ToList()
            .OrderBy(agency => agency.Name, StringComparer.Ordinal);

        Share ShareOf(Agency agency, AllocationLine line)
        {
            Pickup pickup = pickups.GetValueOrDefault(agency.Id) ?? new Pickup();
            PlanLine[] parts = [.. stored.LinesByVisit(agency.Id).Where(part => part.LotId == line.LotId)];
            Pounds collected = parts.Total(pickup.CollectedOf);
            Pounds declined = parts.Total(part => pickup.Returned(part, periodIsOver: false));
            Storage storage = lots[line.LotId].Storage;
            Pounds stowed = stored.Lines[agency.Id].Where(other => lots[other.LotId].Storage == storage).Total(other => other.Pounds);
            PeriodFigures figures = PeriodFigures.Of(agency, run.Period, bank.Settings.Demand);
            Pounds? room = storage == Storage.Frozen ? figures.Frozen : figures.Refrigerated;
            return new Share(agency, line.Pounds - declined, Waiting: line.Pounds > collected + declined, LacksRoom: stowed > room);
        }

        ILookup<long, Share> shares = agencies
            .SelectMany(agency => stored.Lines[agency.Id].Where(line => formerArrivals.ContainsKey(line.LotId))
                .Select(line => (line.LotId, Share: ShareOf(agency, line))))
            .Where(pair => pair.Share.Pounds > Pounds.Zero)
            .ToLookup(pair => pair.LotId, pair => pair.Share);
        foreach (IGrouping<long, Share> ofLot in shares.OrderBy(group => group.Key))
        {
            Lot lot = lots[ofLot.Key];
            IEnumerable<(string, List<Share> Affected)> changes = Changes(run, stored.Lots[lot.Id], lot, [.. ofLot]);
            foreach ((string change, List<Share> affected) in changes.Where(pair => pair.Affected.Count > 0))
            {
                Message who = Message.Series(
                    [.. affected.Select(Message (share) => $"{share.Agency.Name} ({share.Pounds})")], most: affected.Count);
                yield return $"{lot.Label} {change}. The run of {run.Period} still gives it to {who}. " +
                    $"{new ImportRemedy.ReviseRun($"{run.Period}")}";
            }
        }
    }

    /// <summary>Each way in which the lot is worse than promised, and whom that touches.</summary>
    private IEnumerable<(string Change, List<Share> Affected)> Changes(Run run, RunLot promised, Lot lot, List<Share> shares)
    {
        List<Share> waiting = shares.FindAll(share => share.Waiting);
        if (lot.Storage != promised.Storage && lot.Storage != Storage.Dry)
        {
            List<Share> cramped = waiting.FindAll(share => share.LacksRoom);
            yield return cramped.Count > 0
                ? ($"is now {lot.Storage.Name()}, and some agencies have no room for it", cramped)
                : ($"is now {lot.Storage.Name()}, not {promised.Storage.Name()}", waiting);
        }

        if (lot.Program != promised.Program)
        {
            yield return ($"is now only for agencies in {lot.Program}",
                waiting.FindAll(share => !Eligibility.IsInProgram(Lists.Split(share.Agency.Programs), lot.Program)));
        }

        if ((lot.Category, lot.Product) != (promised.Category, promised.Product))
        {
            yield return ("is now food that some agencies exclude",
                waiting.FindAll(share => !Eligibility.Takes(Lists.Split(share.Agency.Excludes), lot.Category, lot.Product)));
        }

        // Another storage has another shelf life, which is news only if it ends within the period.
        DateOnly goodUntil = bank.Settings.Stock.GoodUntil(lot);
        bool dateIsNews = lot.Expires is not null || lot.Storage == promised.Storage || goodUntil < run.LastDay;
        if (goodUntil < promised.GoodUntil && dateIsNews)
        {
            // Those who have collected it hold the wrong date too.
            yield return ($"is now good only until {goodUntil:O}, not {promised.GoodUntil:O}", shares);
        }

        if (lot.Date > formerArrivals[lot.Id] && lot.Date > bank.Today && lot.Date > run.FirstDay)
        {
            yield return ($"does not arrive until {lot.Date:O}", waiting);
        }
    }

    private sealed record Share(Agency Agency, Pounds Pounds, bool Waiting, bool LacksRoom);
}
