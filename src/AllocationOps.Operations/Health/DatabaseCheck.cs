using AllocationOps.Operations.Backup;
using AllocationOps.Operations.Database;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Health;

internal static class DatabaseCheck
{
    /// <summary>Throws if the database is damaged, read-only, out of reach or a newer version's.</summary>
    public static (Finding, string) Examine(Installation bank)
    {
        DatabaseEngine engine = bank.Store.Engine;
        string? backup = Backups.Kept(bank, BackupKind.AfterRun).FirstOrDefault();
        if (!engine.Exists && backup is not null)
        {
            return (Finding.Problem, $"{engine.Place} is missing. Bring back the newest backup, {backup}, with \"allocops restore FILE\".");
        }

        (int agencies, int lots, int runs) = bank.Store.Read(db => db.Database.IsSqlite() && !DatabaseFiles.IsSound(db.Database.GetDbConnection())
            ? throw new DamagedDatabaseException(engine.Place)
            : (db.Agencies.Count(), db.Lots.Count(), db.Runs.Count()));
        bank.Store.Rehearse(db => db.Add(new Fact { Key = "can-be-written", Value = "" }));

        string counts = $"{Words.Count(agencies, "agency", "agencies")}, {Words.Count(lots, "lot")}, {Words.Count(runs, "run")}.";
        return engine switch
        {
            PostgresEngine when File.Exists(bank.Folder.DatabaseFile) =>
                (Finding.Warning, $"{counts} {bank.Folder.DatabaseFile} is not in use. Move it with \"allocops move-to-postgres\", or take it out of the folder."),
            _ when agencies == 0 => (Finding.Warning, "There are no agencies yet, so nothing can be allocated."),
            PostgresEngine => (Finding.Ok, $"{counts} It is {engine.Place}, to be backed up with pg_dump."),
            _ => (Finding.Ok, $"{counts} The file is sound. {(backup is null ? "There is no automatic backup yet" : $"The newest backup is {Path.GetFileName(backup)}")}."),
        };
    }
}
