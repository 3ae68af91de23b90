using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Amending;

namespace AllocationOps.Operations.Recalling;

/// <param name="Lots">Ids, or suppliers' codes.</param>
/// <param name="Reason">Staff's own words, which agencies read. A dry run needs none.</param>
internal sealed record RecallRequest(IReadOnlyList<string> Lots, string Reason, string Actor)
{
    public bool DryRun { get; init; }

    /// <summary>Staff picked each lot from a list, so an id stands for that lot alone.</summary>
    public bool ExactIds { get; init; }
}

/// <summary>Holds lots for good, takes them off the plans, and warns the agencies that have or may have the food.</summary>
internal static class Recalls
{
    public const int LongestReason = 2000;

    /// <summary>For this long, the worker looks for agencies that a late receipt or a new address brings within reach.</summary>
    private const int DaysFollowed = 90;

    /// <summary>Lots that are recalled already stay in their recall, and only those who have not had its notice are sent it.</summary>
    public static RecallRecord Start(Installation bank, RecallRequest request)
    {
        request = request with { Reason = request.Reason.Trim().ReplaceLineEndings("\n") };
        if (!request.DryRun && request.Reason.Length is 0 or > LongestReason)
        {
            throw new InputException($"Say why the food is recalled and what to do with it, in at most {LongestReason:N0} characters.");
        }

        if (request.DryRun)
        {
            return bank.Store.Read(db => Preview(bank, db, request));
        }

        // An unknown lot fails here, before a database is created.
        bank.Store.Read(db => Find(db, request));
        return bank.Store.Write(db => Store(bank, db, request));
    }

    public static RecallRecord Preview(Installation bank, FoodBankDb db, RecallRequest request)
    {
        List<Lot> named = Find(db, request);
        List<Lot> lots = named.FindAll(lot => lot.RecallId is null);
        RecallRecord record = lots.Count == 0
            ? RecallRecord.Of(bank, db, named[0].RecallId.GetValueOrDefault())
            : RecallRecord.Planned(bank, db, request.Reason, lots, RecallNotices.Trace(bank, db, recallId: 0, lots));
        return record with { DryRun = true, Losses = Shortages.PreviewAll(bank, db, lots).Losses, Warnings = AlreadyRecalled(named) };
    }

    /// <summary>The worker's round.</summary>
    public static void FollowUp(Installation bank)
    {
        DateTime since = bank.UtcNow.AddDays(-DaysFollowed);
        List<long> recent = bank.Store.Read(db => db.Set<Recall>().Where(recall => recall.At >= since).Select(recall => recall.Id).ToList());
        recent.ForEach(id => bank.Store.Write(db => RecallNotices.Send(bank, db, id)));
    }

    private static RecallRecord Store(Installation bank, FoodBankDb db, RecallRequest request)
    {
        List<Lot> named = Find(db, request);
        List<Message> warnings = AlreadyRecalled(named);
        List<Lot> lots = named.FindAll(lot => lot.RecallId is null);
        if (lots.Count > 0)
        {
            Open(bank, db, lots, request);
        }

        // The notices are made first, from the plans as the agencies know them.
        foreach (long id in named.Select(lot => lot.RecallId).OfType<long>().Distinct())
        {
            RecallNotices.Send(bank, db, id);
        }

        Shortage shortage = LotHolds.TakeOffAtOnce(bank, db, named, new Cause($"the recall of {Labels(named)}", request.Actor));
        db.SaveChanges();
        long shown = (lots.FirstOrDefault() ?? named[0]).RecallId.GetValueOrDefault();
        return RecallRecord.Of(bank, db, shown) with { Losses = shortage.Losses, Warnings = warnings };
    }

    private static void Open(Installation bank, FoodBankDb db, List<Lot> lots, RecallRequest request)
    {
        var recall = new Recall { Reason = request.Reason, At = bank.UtcNow, Actor = request.Actor };
        db.Add(recall);
        db.SaveChanges();
        foreach (Lot lot in lots)
        {
            (lot.Status, lot.RecallId) = (LotStatus.Recalled, recall.Id);
            Alerts.Resolve(bank, db, LotHolds.RecallAlert(lot));
        }

        AuditLog.Record(bank, db, request.Actor, $"Started recall {recall.Id}, of {Labels(lots)}: {request.Reason.TrimEnd('.')}.");
        db.SaveChanges();
    }

    private static List<Lot> Find(FoodBankDb db, RecallRequest request) => request.Lots.Count == 0
        ? throw new InputException($"Name at least one lot to recall.")
        : [.. request.Lots.SelectMany(code => request.ExactIds ? [db.LotWithCode(code)] : db.LotsKnownAs(code))
            .DistinctBy(lot => lot.Id).OrderBy(lot => lot.Id)];

    private static List<Message> AlreadyRecalled(List<Lot> lots) =>
    [
        .. lots.Where(lot => lot.RecallId is not null).GroupBy(lot => lot.RecallId)
            .Select(Message (same) => $"Recall {same.Key} already covers {Labels(same)}. Nobody gets its notice twice."),
    ];

    private static string Labels(IEnumerable<Lot> lots) => Words.Series([.. lots.Select(lot => lot.Label)]);
}
