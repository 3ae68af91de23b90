using AllocationOps.Data.Configuration;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Data;

/// <summary>Opens the database, migrated, for one transaction at a time.</summary>
internal sealed class Store(Installation bank)
{
    private readonly Lock preparing = new();
    private bool prepared;
    private bool hasFolder;

    public DatabaseEngine Engine { get; init; } = bank.Settings.Database.Provider == DatabaseProvider.Postgres
        ? new PostgresEngine(bank.Settings.Database)
        : new SqliteEngine(bank.Folder.DatabaseFile, bank.Settings.Database.WaitSeconds);

    /// <summary>Reads one consistent state without tracking. Before anything is stored it reads an empty database and creates no file.</summary>
    public T Read<T>(Func<FoodBankDb, T> read) => Engine.Explaining(() =>
    {
        using FoodBankDb db = Engine.Exists ? Begin(Intent.Read) : SqliteEngine.BeginEmpty();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return read(db);
    });

    /// <summary>Saves all of the change or none. Writers take turns, across processes and machines too, so a change never races another.</summary>
    public T Write<T>(Func<FoodBankDb, T> change) => Engine.Explaining(() =>
    {
        using FoodBankDb db = Begin(Intent.Write);
        T result = change(db);
        db.SaveChanges();

        // PostgreSQL needs no folder, so a command that only reads or is refused leaves none behind.
        if (!Engine.NeedsDataFolder && !hasFolder)
        {
            bank.Folder.Create();
            hasFolder = true;
        }

        db.Database.CommitTransaction();
        return result;
    });

    public void Write(Action<FoodBankDb> change) => Write(db =>
    {
        change(db);
        return true;
    });

    /// <summary>For housekeeping that can be left for later. If another writer is at work, it changes nothing and returns false at once.</summary>
    public bool TryWrite(Action<FoodBankDb> change) => Engine.Explaining(() =>
    {
        using FoodBankDb db = Begin(Intent.Read);
        if (!Engine.TryBecomeWriter(db) || !Migrating.IsMigrated(Engine, db))
        {
            return false;
        }

        change(db);
        db.SaveChanges();
        db.Database.CommitTransaction();
        return true;
    });

    /// <summary>
    /// Works the change out on one snapshot and stores none of it, so it neither waits for a writer nor holds one up.
    /// Queries see its edits to tracked rows, but not the rows that it adds or removes.
    /// </summary>
    public T DryRun<T>(Func<FoodBankDb, T> change) => Read(db =>
    {
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.TrackAll;
        db.IsDryRun = true;
        return change(db);
    });

    private FoodBankDb Begin(Intent intent)
    {
        Prepare();
        FoodBankDb db = Engine.Begin(intent);
        try
        {
            // A newer version may have migrated the database under a worker that has been running for months.
            if (intent == Intent.Read || Migrating.IsMigrated(Engine, db))
            {
                return db;
            }
        }
        catch
        {
            db.Dispose();
            throw;
        }

        // It was emptied, or an older dump was put in its place.
        db.Dispose();
        Upgrade();
        return Engine.Begin(intent);
    }

    private void Prepare()
    {
        lock (preparing)
        {
            if (prepared && Engine.Exists)
            {
                return;
            }

            bool current = Engine.Exists && IsCurrent();
            if (!Engine.Exists)
            {
                // An idle connection would go on writing to a file that has been deleted.
                Engine.Disconnect();
            }

            if (Engine.NeedsDataFolder)
            {
                bank.Folder.Create();
            }

            Engine.Prepare();
            if (!current)
            {
                Upgrade();
            }

            prepared = true;
        }
    }

    private bool IsCurrent()
    {
        using FoodBankDb db = Engine.Begin(Intent.Read);
        return Migrating.IsCurrent(Engine, db);
    }

    private void Upgrade() => Migrating.Upgrade(Engine, beforeMigrating: () => Backups.BeforeUpgrade(bank));
}
