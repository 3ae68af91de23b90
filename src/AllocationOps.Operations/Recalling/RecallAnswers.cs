using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Links;

namespace AllocationOps.Operations.Recalling;

/// <summary>How much recalled food each agency still has. A later answer replaces an earlier one.</summary>
internal static class RecallAnswers
{
    public const int LongestNote = 500;

    /// <summary>An answer that staff took, as by phone.</summary>
    public static RecallRecord Enter(Installation bank, long recallId, string agency, Pounds stillHas, string note, string actor)
    {
        // An unknown recall fails here, before a database is created.
        bank.Store.Read(db => RecallRecord.Find(db, recallId));
        return bank.Store.Write(db =>
        {
            Store(bank, db, recallId, AgencyLookup.Get(db, agency), stillHas, note, enteredBy: actor);
            return RecallRecord.Of(bank, db, recallId);
        });
    }

    /// <summary>An answer from the agency's own page.</summary>
    public static void Give(Installation bank, long recallId, Agency agency, Pounds stillHas, string note) =>
        bank.Store.Write(db => Store(bank, db, recallId, agency, stillHas, note, enteredBy: null));

    private static void Store(Installation bank, FoodBankDb db, long recallId, Agency agency, Pounds stillHas, string note, string? enteredBy)
    {
        if (note.Length > LongestNote || stillHas < Pounds.Zero || stillHas > Pounds.Largest)
        {
            throw new InputException($"Give from {Pounds.Zero} to {Pounds.Largest}, with a note of at most {LongestNote} characters.");
        }

        List<string> records = [.. new Merges(db).RecordsOf(agency.Id)];
        List<RecallNotice> notices = [.. db.Set<RecallNotice>().Where(notice => notice.RecallId == recallId && records.Contains(notice.AgencyId))];
        if (notices.Count == 0)
        {
            throw new InputException($"{agency.Name} is not in recall {recallId}. If it did get that food, record a hand-out first.");
        }

        // Two records that were merged after the recall each have a notice, and the pounds must count once.
        foreach ((int index, RecallNotice notice) in notices.Index())
        {
            (notice.StillHas, notice.Note) = index == 0 ? (stillHas, note.Trim()) : (Pounds.Zero, "");
            (notice.AnsweredAt, notice.EnteredBy) = (bank.UtcNow, enteredBy ?? "");
        }

        string said = note.Length > 0 ? $": {note.Trim().TrimEnd('.')}" : "";
        AuditLog.Record(bank, db, enteredBy ?? agency.Actor(),
            $"{agency.Name} still has {bank.Format.Weight(stillHas)} of the food in recall {recallId}{said}.");
        db.SaveChanges();
    }
}
