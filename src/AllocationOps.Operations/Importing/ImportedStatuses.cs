using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Recalling;

namespace AllocationOps.Operations.Importing;

/// <summary>What the statuses in one import do to lots that are stored already.</summary>
internal sealed class ImportedStatuses(Installation bank, FoodBankDb db)
{
    private readonly Dictionary<long, LotStatus?> given = [];

    /// <summary>A row can always make a status stricter, but it ends only a hold that an import made.</summary>
    public static LotStatus After(Lot lot, LotStatus? given) => given switch
    {
        _ when given == lot.ImportedStatus => lot.Status,
        LotStatus stricter when stricter > lot.Status => stricter,
        LotStatus.Available when lot is { Status: LotStatus.Hold, HoldReason: "" } => LotStatus.Available,
        _ => lot.Status,
    };

    /// <summary>For new lots, which no plan has yet.</summary>
    public static IEnumerable<Message> Warnings(IEnumerable<Lot> added) => added.Where(lot => lot.IsOnHold).ToList() is [_, ..] lots
        ? [$"On hold or recalled, and so in no plan: {Labels(lots)}."]
        : [];

    /// <summary>The row's status, which is null for a blank cell.</summary>
    public void Note(Lot lot, LotStatus? status)
    {
        if ((status ?? LotStatus.Available) != lot.ImportedStatus)
        {
            given[lot.Id] = status;
        }
    }

    /// <summary>Call it once the rows' other changes are saved. Returns the warnings.</summary>
    public List<Message> Store(Cause cause)
    {
        (List<Lot> stopped, List<Lot> freed, List<Lot> stillHeld) = ([], [], []);
        foreach (Lot lot in db.LotsWithIds(given.Keys))
        {
            (LotStatus before, LotStatus? status) = (lot.Status, given[lot.Id]);
            lot.Status = After(lot, status);
            lot.ImportedStatus = status ?? (lot.IsOnHold ? lot.ImportedStatus : LotStatus.Available);
            List<Lot>? outcome = lot.Status > before ? stopped
                : lot.Status < before ? freed
                : lot is { IsOnHold: true, RecallId: null } && status is null or LotStatus.Available ? stillHeld
                : null;
            outcome?.Add(lot);
        }

        List<Message> warnings = [.. Warnings(stopped), .. TakeOffPlans(stopped, cause)];
        if (freed.Count > 0)
        {
            warnings.Add($"No longer on hold, and so back in the supply: {Labels(freed)}.");
        }

        if (stillHeld.Count > 0)
        {
            warnings.Add($"Still on hold, though the row no longer says so: {Labels(stillHeld)}. {new RecallRemedy.EndHold(stillHeld[0].Code)}");
        }

        return warnings;
    }

    private static string Labels(IEnumerable<Lot> lots) => Words.Series([.. lots.Select(lot => lot.Label)]);

    private List<Message> TakeOffPlans(List<Lot> lots, Cause cause)
    {
        if (lots.Count == 0)
        {
            return [];
        }

        List<Lot> recalled = lots.FindAll(lot => lot.Status == LotStatus.Recalled);
        cause = cause with { Reason = $"an import put {Labels(lots)} on hold" };
        Shortage shortage = recalled.Count > 0 ? LotHolds.TakeOffAtOnce(bank, db, lots, cause) : Shortages.FreeAll(bank, db, lots, cause);
        List<Message> warnings = [.. shortage.Messages()];
        foreach (Lot lot in recalled)
        {
            Message text = $"An import marked {lot.Label} as recalled. It is on hold, but no agency has been told not to use it. " +
                $"{new RecallRemedy.StartRecall(lot.Code)}";
            warnings.Add(text);
            if (!db.IsDryRun)
            {
                Alerts.Raise(bank, db, $"{LotHolds.RecallAlert(lot)}{Guid.NewGuid():N}", $"Start the recall of {lot.Label}", text);
            }
        }

        return warnings;
    }
}
