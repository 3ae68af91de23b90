using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Auditing;

internal static class AuditSearch
{
    /// <summary>Newest first. Words are matched here and not in SQL, where the two databases fold case differently.</summary>
    /// <param name="before">Only entries with a lower id, so that a page does not shift as the log grows.</param>
    public static IReadOnlyList<AuditEntry> Find(FoodBankDb db, string? words, long? before, int most)
    {
        string[] wanted = (words ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        IQueryable<AuditEntry> entries = db.Set<AuditEntry>().Where(entry => before == null || entry.Id < before).OrderByDescending(entry => entry.Id);
        return wanted.Length == 0 ? [.. entries.Take(most)] :
        [
            .. entries.AsEnumerable()
                .Where(entry => wanted.All(word => entry.Actor.Contains(word, StringComparison.OrdinalIgnoreCase) || entry.What.Contains(word, StringComparison.OrdinalIgnoreCase)))
                .Take(most),
        ];
    }
}
