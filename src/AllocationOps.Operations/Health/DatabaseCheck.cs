using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Health;

internal static class DatabaseCheck
{
    /// <summary>Throws if the database is damaged, read-only, out of reach or a newer version's.</summary>
    public static Diagnosis Examine(Installation bank)
    {
        DatabaseEngine engine = bank.Store.Engine;
        string? backup = Backups.Kept(bank, BackupKind.AfterRun).FirstOrDefault();
        if (!engine.Exists && backup is not null)
        {
            return Diagnosis.Problem($"{engine.Place} is missing. {new UpkeepRemedy.RestoreBackup(backup)}");
        }

        (int agencies, int lots, int runs) = bank.Store.Read(db => db.Database.IsSqlite() && !DatabaseFiles.IsSound(db.Database.GetDbConnection())
            ? throw new DamagedDatabaseException(engine.Place)
            : (db.Agencies.Count(), db.Lots.Count(), db.Runs.Count()));
        if (engine.Exists && bank.Store.Read(db => WhyReadOnly(engine, db)) is string readOnly)
        {
            throw new OperationException($"The database {engine.Place} {readOnly}");
        }

        string counts = $"{Words.Count(agencies, "agency", "agencies")}, {Words.Count(lots, "lot")}, {Words.Count(runs, "run")}.";
        return engine switch
        {
            PostgresEngine when File.Exists(bank.Folder.DatabaseFile) =>
                Diagnosis.Warning($"{counts} {bank.Folder.DatabaseFile} is not in use. {new UpkeepRemedy.MoveUnusedDatabase()}"),
            _ when bank.Settings.Database.WaitSeconds <= bank.Settings.Planning.TimeLimitSeconds => Diagnosis.Warning(
                $"{counts} A change made during a long plan may give up, because Database:WaitSeconds is not above "
                + $"Planning:TimeLimitSeconds. Raise it, or remove it from the settings."),
            _ when agencies == 0 => Diagnosis.Warning($"There are no agencies yet, so nothing can be allocated."),
            PostgresEngine => Diagnosis.Ok($"{counts} It is {engine.Place}, to be backed up with pg_dump."),
            _ => Diagnosis.Ok($"{counts} The file is sound. {(backup is null ? "There is no automatic backup yet" : $"The newest backup is {Path.GetFileName(backup)}")}."),
        };
    }

    /// <summary>Asks rather than tries, because a write would wait for a run, or hold one up.</summary>
    private static string? WhyReadOnly(DatabaseEngine engine, FoodBankDb db)
    {
        if (db.Database.GetDbConnection() is SqliteConnection connection)
        {
            // SQLite learns some reasons only on reading the file's header.
            db.Execute("PRAGMA schema_version");

            // The log files are not opened here: closing one would drop the locks that SQLite holds on it.
            FileInfo[] logs = [new($"{engine.Place}-wal"), new($"{engine.Place}-shm")];
            return SQLitePCL.raw.sqlite3_db_readonly(connection.Handle, "main") == 1 || logs.Any(log => log.Exists && log.IsReadOnly)
                ? $"cannot be opened for writing. Run allocops as the account that owns it, or let \"{Environment.UserName}\" write to it."
                : null;
        }

        bool Holds(string condition) => db.Column<bool>($"SELECT {condition}")[0];
        return Holds("pg_is_in_recovery() OR current_setting('default_transaction_read_only') = 'on'")
            ? "is read-only. Name the primary server in Database:ConnectionString."
            : Holds("has_table_privilege('facts', 'INSERT')") ? null : "may not be changed by this user. Make it the database's owner.";
    }
}
