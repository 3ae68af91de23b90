using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Collecting;

/// <param name="Agency">Its id, or a name that only it has.</param>
internal sealed record ReceiptEntry(Period Period, string Agency, Pounds Pounds)
{
    /// <summary>The lot's code.</summary>
    public string? Lot { get; init; }

    public DateOnly? Date { get; init; }

    public string SignedBy { get; init; } = "";

    public bool Declined { get; init; }

    public bool ByAgency { get; init; }
}

internal enum ReceiptChange
{
    Added,
    Updated,
    Unchanged,
}

/// <param name="Field">The input column that the problem is in.</param>
internal sealed record ReceiptResult(ReceiptChange Change, Message? Problem = null, string? Field = null);

/// <summary>Records what agencies collected. A receipt is known by its period, agency, lot and date: given again, it is corrected, not added to.</summary>
internal static class Receipts
{
    /// <summary>For a form: all of the entries or none.</summary>
    public static void Record(Installation bank, IReadOnlyList<ReceiptEntry> entries, string actor) => bank.Store.Write(db =>
    {
        if (Record(bank, db, entries, actor).Select(result => result.Problem).OfType<Message>().Distinct().ToList() is [_, ..] problems)
        {
            throw new InputException(problems);
        }
    });

    /// <summary>One result for each entry. If any has a problem, the caller must not commit.</summary>
    public static IReadOnlyList<ReceiptResult> Record(Installation bank, FoodBankDb db, IReadOnlyList<ReceiptEntry> entries, string actor)
    {
        var agencies = new AgencyLookup(db);
        var results = new ReceiptResult[entries.Count];
        var changed = new List<(Run Run, Dictionary<string, Pickup> Pickups)>();
        foreach (IGrouping<Period, int> rows in Enumerable.Range(0, entries.Count).GroupBy(index => entries[index].Period))
        {
            if (RunLookup.Released(db, rows.Key) is not Run run)
            {
                rows.ToList().ForEach(index => results[index] = Refused("period", $"{rows.Key} has no released run, so nothing was there to collect. Check the period, or release its draft."));
                continue;
            }

            var book = new Book(bank, db, run, agencies);
            foreach ((int index, ReceiptResult result) in book.Enter([.. rows.Select(index => (index, entries[index]))]))
            {
                results[index] = result;
            }

            if (rows.Any(index => results[index].Change != ReceiptChange.Unchanged))
            {
                changed.Add((run, book.Pickups));
            }
        }

        if (results.Any(result => result.Problem is not null))
        {
            return results;
        }

        foreach ((Run run, Dictionary<string, Pickup> pickups) in changed.OrderBy(period => period.Run.FirstDay))
        {
            Holds.Settle(bank, db, run.Period, pickups);
            if (!db.IsDryRun)
            {
                RollUpTables.RefreshMonth(db, run.Month);
            }

            string[] who = [.. entries.Where((entry, index) => entry.Period == run.Period && results[index].Change != ReceiptChange.Unchanged).Select(entry => entry.Agency).Distinct()];
            AuditLog.Record(bank, db, actor, $"Recorded receipts for {run.Period} from {Words.Series(who)}.");
        }

        return results;
    }

    private static ReceiptResult Refused(string field, Message problem) => new(ReceiptChange.Unchanged, problem, field);

    /// <summary>One period's receipts, beside the run in force.</summary>
    private sealed class Book(Installation bank, FoodBankDb db, Run run, AgencyLookup agencies)
    {
        /// <summary>A run can be released, and its food collected, before its period starts.</summary>
        private const int MostDaysEarly = 31;

        private readonly StoredRun stored = StoredRun.Load(db, run);
        private readonly Dictionary<(string AgencyId, long? LotId, DateOnly? Date), Receipt> receipts =
            db.Receipts.AsTracking().Where(row => row.Period == run.Period).ToDictionary(row => (row.AgencyId, row.LotId, row.Date));

        /// <summary>What the receipts say once the rows are entered.</summary>
        public Dictionary<string, Pickup> Pickups { get; private set; } = [];

        public Dictionary<int, ReceiptResult> Enter(List<(int Index, ReceiptEntry Entry)> rows)
        {
            var results = new Dictionary<int, ReceiptResult>();
            var placed = new List<(int Index, ReceiptEntry Entry, Agency Agency, long? LotId)>();
            HashSet<string> inRun = [.. stored.Allocations.Select(row => row.AgencyId)];
            foreach ((int index, ReceiptEntry entry) in rows)
            {
                Agency? agency = RecordFor(entry, inRun);
                long? lotId = agency is null ? null : LotOf(agency, entry.Lot);
                if (agency is null)
                {
                    results[index] = Refused("agency", agencies.WhyNotFound(entry.Agency));
                }
                else if (!inRun.Contains(agency.Id))
                {
                    results[index] = Refused("agency", $"{agency.Name} had no part in {run.Period}. Check the agency and the period.");
                }
                else if (lotId is null && !string.IsNullOrWhiteSpace(entry.Lot))
                {
                    results[index] = Refused("lot", $"{agency.Name} was allocated nothing from lot \"{entry.Lot}\" in {run.Period}. Give a lot from its PDF, or leave the lot blank.");
                }
                else if (entry.Pounds < Pounds.Zero)
                {
                    results[index] = Refused("pounds", $"{bank.Format.UnitsTitle} collected cannot be negative. Give 0 or more.");
                }
                else if (!receipts.ContainsKey((agency.Id, lotId, entry.Date)) && DateProblem(entry.Date) is Message problem)
                {
                    // A stored receipt is known by its date, so it must stay correctable whatever that is.
                    results[index] = Refused("date", problem);
                }
                else
                {
                    placed.Add((index, entry, agency, lotId));
                }
            }

            DropAgenciesOwn([.. placed.Where(row => !row.Entry.ByAgency).Select(row => (row.Agency.Id, row.LotId))]);

            // Rows of one file for the same receipt, such as two trips on one day, add up.
            foreach (var same in placed.GroupBy(row => (row.Agency.Id, row.LotId, row.Entry.Date)))
            {
                var result = new ReceiptResult(Put(same.Key, [.. same.Select(row => row.Entry)]));
                same.ToList().ForEach(row => results[row.Index] = result);
            }

            Pickups = Pickup.Of(db, [.. receipts.Values]);
            foreach (var row in placed.Where(row => Pickups[row.Agency.Id].Excess > Pounds.Zero))
            {
                results[row.Index] = Refused(
                    "pounds",
                    $"The receipts of {row.Agency.Name} for {run.Period} come to {Pickups[row.Agency.Id].Excess} more than it was allocated" +
                    $"{(row.LotId is null ? "" : " from the lots that they name")}. Correct the {bank.Format.Units} (a receipt with the same lot and date replaces the stored one), " +
                    $"or revise the run with the agency pinned at what it took.");
            }

            return results;
        }

        /// <summary>A run may hold a merged agency's food under any of its records. The one that the receipt names comes first.</summary>
        private Agency? RecordFor(ReceiptEntry entry, HashSet<string> inRun) => agencies.RecordsOf(entry.Agency)
            .OrderByDescending(record => LotOf(record, entry.Lot) is not null)
            .ThenByDescending(record => stored.Lines[record.Id].Any())
            .ThenByDescending(record => inRun.Contains(record.Id))
            .FirstOrDefault();

        private Message? DateProblem(DateOnly? date)
        {
            DateOnly lastCollection = run.LastDay.AddDays(bank.Settings.Stock.CollectionDays);
            string? fault = date > bank.Today && date > lastCollection ? "is in the future, after"
                : date < run.FirstDay.AddDays(-MostDaysEarly) && date < DateOnly.FromDateTime(bank.Local(run.CreatedAt)) ? "is long before"
                : null;
            return fault is null ? null : (Message)$"{date:O} {fault} {run.Period}. Give the day on which the food was collected, or leave it blank.";
        }

        /// <summary>Staff's receipt and the agency's own speak of the same food, so they must not add up.</summary>
        private void DropAgenciesOwn(HashSet<(string AgencyId, long? LotId)> byStaff)
        {
            foreach (Receipt own in receipts.Values.Where(row => row.ByAgency && (byStaff.Contains((row.AgencyId, row.LotId)) || byStaff.Contains((row.AgencyId, null)))).ToList())
            {
                receipts.Remove((own.AgencyId, own.LotId, own.Date));
                db.Remove(own);
            }
        }

        private long? LotOf(Agency agency, string? code) => stored.Lines[agency.Id]
            .Where(line => stored.Lots[line.LotId].Code.Equals(code?.Trim(), StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(line => stored.Lots[line.LotId].Code == code)
            .FirstOrDefault()?.LotId;

        /// <summary>
        /// Kilograms copied from a paper are a few hundredths of a pound off what is stored. A receipt that reads as
        /// completing its line, or the lines that it fills first, is taken as exactly that.
        /// </summary>
        private Pounds AsAllocated((string AgencyId, long? LotId, DateOnly? Date) key, Pounds typed)
        {
            if (bank.Format.Unit != WeightUnit.Kg || typed == Pounds.Zero)
            {
                return typed;
            }

            List<Receipt> others = [.. receipts.Where(other => other.Key.AgencyId == key.AgencyId && other.Key != key).Select(other => other.Value)];
            Pounds collected = others.Where(other => key.LotId is null || other.LotId == key.LotId).Total(other => other.Pounds);
            IEnumerable<AllocationLine> lines = stored.Lines[key.AgencyId]
                .Where(line => key.LotId is null || line.LotId == key.LotId)
                .OrderByDescending(line => others.Exists(other => other.LotId == line.LotId))
                .ThenBy(line => stored.Lots[line.LotId].GoodUntil);
            (Pounds due, Pounds meant) = (-collected, typed);
            foreach (AllocationLine line in lines)
            {
                due += line.Pounds;
                bool completes = bank.Format.ReadTheSame(typed, due)
                    || bank.Format.ReadTheSame(typed + collected, due + collected)
                    || (key.LotId is not null && IsAllCases(typed, due, stored.Lots[line.LotId]));
                meant = completes && due > Pounds.Zero ? due : meant;
            }

            return meant;
        }

        /// <summary>A count of cases arrives as that many times the stored weight of one, which is itself rounded.</summary>
        private static bool IsAllCases(Pounds typed, Pounds due, RunLot lot) =>
            lot.CasePounds is Pounds each && Kilograms.Cases(typed, each) == Kilograms.Cases(due, each);

        private ReceiptChange Put((string AgencyId, long? LotId, DateOnly? Date) key, ReceiptEntry[] entries)
        {
            Pounds pounds = AsAllocated(key, entries.Total(entry => entry.Pounds));
            string signedBy = Lists.Join(entries.Select(entry => entry.SignedBy).Where(name => name.Length > 0).Distinct());
            bool declined = entries.Any(entry => entry.Declined);
            if (!receipts.TryGetValue(key, out Receipt? receipt))
            {
                db.Add(receipts[key] = new Receipt
                {
                    Period = run.Period,
                    AgencyId = key.AgencyId,
                    LotId = key.LotId,
                    Date = key.Date,
                    Pounds = pounds,
                    SignedBy = signedBy,
                    Declined = declined,
                    ByAgency = entries[0].ByAgency,
                    RunId = run.Id,
                });
                return ReceiptChange.Added;
            }

            if ((receipt.Pounds, receipt.SignedBy, receipt.Declined) == (pounds, signedBy, declined))
            {
                return ReceiptChange.Unchanged;
            }

            (receipt.Pounds, receipt.SignedBy, receipt.Declined, receipt.RunId) = (pounds, signedBy, declined, run.Id);
            return ReceiptChange.Updated;
        }
    }
}
