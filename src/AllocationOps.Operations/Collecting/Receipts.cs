using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Collecting;

/// <param name="Agency">Its id, or a name that only it has.</param>
internal sealed record ReceiptEntry(Period Period, string Agency, Pounds Pounds)
{
    /// <summary>The lot's code.</summary>
    public string? Lot { get; init; }

    /// <summary>The one visit that it speaks of. Without it, the date picks the visit.</summary>
    public DateOnly? Visit { get; init; }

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
internal sealed record ReceiptResult(ReceiptChange Change, Message? Problem = null, string? Field = null)
{
    public Message? Warning { get; init; }

    public static ReceiptResult Refused(string field, Message problem) => new(ReceiptChange.Unchanged, problem, field);
}

/// <summary>Records what agencies collected. A receipt is known by its period, agency, lot, date and visit: given again, it is corrected, not added to.</summary>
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
            if (RunLookup.LastReleased(db, rows.Key) is not Run run)
            {
                rows.ToList().ForEach(index => results[index] = ReceiptResult.Refused("period", ReceiptBook.NothingReleased(rows.Key)));
                continue;
            }

            var book = new ReceiptBook(bank, db, run, agencies);
            foreach ((int index, ReceiptResult result) in book.Enter(rows.ToDictionary(index => index, index => entries[index])))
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
            Settle(bank, db, run, pickups);
            string[] who = [.. entries.Where((entry, index) => entry.Period == run.Period && results[index].Change != ReceiptChange.Unchanged).Select(entry => entry.Agency).Distinct()];
            AuditLog.Record(bank, db, actor, $"Recorded receipts for {run.Period} from {Words.Series(who)}.");
        }

        return results;
    }

    /// <summary>Records that the agency took all of one visit's food. It replaces the receipts of that visit.</summary>
    /// <param name="visit">Null for an agency with no calendar.</param>
    public static void MarkCollected(Installation bank, Period period, string agency, DateOnly? visit, string actor) =>
        Mark(bank, new ReceiptEntry(period, agency, Pounds.Zero) { Visit = visit }, VisitState.Collected, actor);

    /// <summary>Puts one visit's food back in stock at once. The agency's other visits stand.</summary>
    public static void MarkDidNotCome(Installation bank, Period period, string agency, DateOnly? visit, string actor) =>
        Mark(bank, new ReceiptEntry(period, agency, Pounds.Zero) { Visit = visit, Declined = true }, VisitState.DidNotCome, actor);

    /// <summary>Removes the receipts of one visit. Food that a later revision has shared out again stays where it is now.</summary>
    public static void Unmark(Installation bank, Period period, string agency, DateOnly? visit, string actor) =>
        Mark(bank, new ReceiptEntry(period, agency, Pounds.Zero) { Visit = visit }, VisitState.Expected, actor);

    private static void Mark(Installation bank, ReceiptEntry entry, VisitState wanted, string actor) => bank.Store.Write(db =>
    {
        Run run = RunLookup.LastReleased(db, entry.Period) ?? throw new InputException(ReceiptBook.NothingReleased(entry.Period));
        var agencies = new AgencyLookup(db);
        var book = new ReceiptBook(bank, db, run, agencies);
        Agency agency = book.RecordFor(entry) ?? throw new InputException(agencies.WhyNotFound(entry.Agency));
        string when = entry.Visit is DateOnly day ? $"on {day:O}" : $"in {run.Period}";
        IReadOnlyList<BookedVisit> visits = VisitBook.Of(bank, db, StoredRun.Load(db, run, agency.Id));
        if (entry.Visit is null && visits.Any(other => other.Day is not null))
        {
            throw new InputException($"{agency.Name} comes on set days in {run.Period}. Say which visit, or record a receipt.");
        }

        BookedVisit visit = visits.FirstOrDefault(other => other.Day == entry.Visit)
            ?? throw new InputException($"{agency.Name} has no food to collect {when}. Check the agency and the day.");
        bool isSoAlready = wanted switch
        {
            VisitState.Collected => visit.State == wanted && visit.Collected == visit.Pounds,
            VisitState.DidNotCome => visit.Lines.Count == 0,
            _ => visit.State is VisitState.Expected or VisitState.Passed,
        };
        if (isSoAlready)
        {
            return;
        }

        if (wanted == VisitState.Collected && visit.Lines.Count == 0)
        {
            throw new InputException(
                $"The food that {agency.Name} did not collect {when} has been shared out again. Add a visit to its calendar, then revise the run.");
        }

        bool hadOwnReceipts = book.Erase(agency.Id, entry.Visit);
        bool isInPeriodTotal = visit.Collected > Pounds.Zero && book.HasPeriodTotalFromStaff(agency.Id);
        if (!hadOwnReceipts && (wanted == VisitState.Expected || isInPeriodTotal))
        {
            throw new InputException($"One receipt of {agency.Name} covers several of its visits in {run.Period}. Correct that receipt instead.");
        }

        ReceiptEntry mark = entry with { Agency = agency.Id, Pounds = wanted == VisitState.Collected ? visit.Pounds : Pounds.Zero };
        if (book.Enter(wanted == VisitState.Expected ? [] : new() { [0] = mark }).GetValueOrDefault(0)?.Problem is Message problem)
        {
            throw new InputException(problem);
        }

        Settle(bank, db, run, book.Pickups);
        AuditLog.Record(bank, db, actor, wanted switch
        {
            VisitState.Collected => $"Recorded that {agency.Id} collected {when}.",
            VisitState.DidNotCome => $"Recorded that {agency.Id} did not come {when}.",
            _ => $"Removed the receipts of {agency.Id} {when}.",
        });
    });

    private static void Settle(Installation bank, FoodBankDb db, Run run, Dictionary<string, Pickup> pickups)
    {
        Holds.Settle(bank, db, run.Period, pickups);
        if (!db.IsDryRun)
        {
            RollUpTables.RefreshMonth(db, run.Month);
        }
    }
}
