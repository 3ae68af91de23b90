using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Scheduling;

/// <summary>
/// The earliest firing that has not been carried out. It moves on only after the work is stored,
/// so a firing that was missed, failed or killed halfway is still due at the next start.
/// </summary>
internal sealed record DueFiring(DateTime At, int Failures = 0, DateTime? RetryAt = null)
{
    private const string Key = "due-firing";

    /// <summary>Room for the wait on the inbox, a long solve, and another worker taking over.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(30);

    /// <summary>Null until a worker has started, and once the cron expression has run out.</summary>
    public static DueFiring? Read(FoodBankDb db) => db.Recall(Key) is string json ? JsonSerializer.Deserialize<DueFiring>(json, Json.Compact) : null;

    public static void Save(FoodBankDb db, DueFiring? due) => db.Remember(Key, due is null ? null : JsonSerializer.Serialize(due, Json.Compact));

    public static DueFiring? After(Installation bank, DateTime utc) => Timetable.After(bank, utc).Select(firing => new DueFiring(firing.At)).FirstOrDefault();

    public bool IsOverdue(DateTime now) => Failures > 0 || At + Grace < now;
}
