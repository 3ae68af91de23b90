using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using static SQLitePCL.raw;

namespace AllocationOps.Operations.Backup;

/// <summary>Replaced is where the earlier database was kept, if there was one.</summary>
internal sealed record RestoreResult(string File, string? Replaced, int Agencies, int Lots, int Runs, IReadOnlyList<Message> Warnings);

/// <summary>Puts a backup in place of the database. All the work is done on a copy, and the last step swaps it in whole.</summary>
internal static class Restoring
{
    public static RestoreResult Restore(Installation bank, string path, string actor)
    {
        SqliteEngine live = Backups.Live(bank, "Bring a dump back with pg_restore");
        string file = Path.GetFullPath(path);
        Backups.RefuseLiveFile(bank, file);
        if (!File.Exists(file))
        {
            throw new InputException($"There is no file {file}. The automatic backups are in {Backups.Folder(bank)}.");
        }

        var staged = new SqliteEngine(DatabaseFiles.Temporary(Directory.Exists(bank.Folder.Root) ? bank.Folder.Root : Path.GetTempPath()), waitSeconds: 1, pooled: false);
        try
        {
            Stage(file, staged);
            bank.Folder.Create();
            using FileStream noWorker = WorkerPresence.Exclude(bank);
            return live.Explaining(() => SwapIn(bank, file, staged, actor));
        }
        finally
        {
            DatabaseFiles.Delete(staged.Place);
        }
    }

    private static void Stage(string file, SqliteEngine staged)
    {
        // A plain copy of a data folder has its latest commits in the log beside the database.
        string[] suffixes = ["", "-wal"];
        foreach (string suffix in suffixes.Where(suffix => File.Exists(file + suffix)))
        {
            File.Copy(file + suffix, staged.Place + suffix);
            File.SetAttributes(staged.Place + suffix, FileAttributes.Normal);
            File.SetLastWriteTimeUtc(staged.Place + suffix, DateTime.UtcNow);
        }

        try
        {
            staged.Explaining(() =>
            {
                Check(file, staged);
                staged.Prepare();
                Migrating.Upgrade(staged);
                return staged;
            });
        }
        catch (DamagedDatabaseException)
        {
            throw new InputException($"{file} is damaged, or is not a database, so nothing was changed. Try an earlier backup.");
        }
        catch (NewerDatabaseException)
        {
            throw new InputException($"{file} was written by a newer version of allocops, so nothing was changed. Install that version to restore it.");
        }
    }

    private static void Check(string file, SqliteEngine staged)
    {
        using FoodBankDb db = staged.Begin(Intent.Read);
        if (Migrating.Applied(staged, db).Count == 0)
        {
            throw new InputException(
                $"{file} is not a backup of an allocops database, so nothing was changed. {new UpkeepRemedy.NameRealBackup()}");
        }

        if (!DatabaseFiles.IsSound(db.Database.GetDbConnection()) || db.Column<string>("PRAGMA foreign_key_check").Count > 0)
        {
            throw new DamagedDatabaseException(file);
        }
    }

    private static RestoreResult SwapIn(Installation bank, string file, SqliteEngine staged, string actor)
    {
        string liveFile = bank.Folder.DatabaseFile;
        using SqliteConnection? live = OpenIfSound(bank);
        string? kept = live is not null ? DatabaseFiles.Copy(live, Backups.NextFile(bank, BackupKind.BeforeRestore))
            : File.Exists(liveFile) ? KeepDamaged(bank)
            : null;

        RestoreResult result;
        using (FoodBankDb? replaced = live is null ? null : OpenIfReadable(kept!))
        using (FoodBankDb db = staged.Begin(Intent.Write))
        {
            result = new RestoreResult(file, kept, db.Agencies.Count(), db.Lots.Count(), db.Runs.Count(), SinceBackup.Reconcile(bank, db, replaced));
            AuditLog.Record(bank, db, actor, $"Restored the database from {Path.GetFileName(file)}.");
            db.SaveChanges();
            db.Database.CommitTransaction();
        }

        using SqliteConnection source = staged.Open();
        if (live is not null)
        {
            // One transaction, in the same file, so its owner and mode stay.
            source.BackupDatabase(live);
        }
        else
        {
            Array.ForEach(DatabaseFiles.Of(liveFile)[..^1], File.Delete);
            DatabaseFiles.Copy(source, liveFile);
        }

        return result;
    }

    private static SqliteConnection? OpenIfSound(Installation bank)
    {
        SqliteConnection? live = null;
        try
        {
            if (bank.Store.Engine.Exists && DatabaseFiles.IsSound(live = DatabaseFiles.OpenAlone(bank)))
            {
                return live;
            }
        }
        catch (SqliteException error) when (SqliteEngine.Code(error) is SQLITE_CORRUPT or SQLITE_NOTADB)
        {
            // Damage is the usual reason for a restore.
        }

        live?.Dispose();
        return null;
    }

    private static string KeepDamaged(Installation bank)
    {
        string kept = Backups.NextFile(bank, BackupKind.Damaged);
        foreach ((string from, string to) in DatabaseFiles.Of(bank.Folder.DatabaseFile).Zip(DatabaseFiles.Of(kept)).Where(pair => File.Exists(pair.First)))
        {
            File.Copy(from, to, overwrite: true);
        }

        return kept;
    }

    /// <summary>Null when its tables are another version's, as when a restore undoes an upgrade.</summary>
    private static FoodBankDb? OpenIfReadable(string file)
    {
        var engine = new SqliteEngine(file, waitSeconds: 1, pooled: false);
        FoodBankDb db = engine.Begin(Intent.Read);
        try
        {
            if (Migrating.IsMigrated(engine, db))
            {
                return db;
            }
        }
        catch (NewerDatabaseException)
        {
            // It is kept all the same.
        }

        db.Dispose();
        return null;
    }
}
