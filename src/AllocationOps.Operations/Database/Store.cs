using AllocationOps.Operations.History;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace AllocationOps.Operations.Database;

/// <summary>Opens the database, migrated, for one transaction at a time.</summary>
internal sealed class Store(Installation bank)
{
    private readonly Lock migrating = new();
    private bool migrated;

    /// <summary>Reads one consistent state without tracking. Before anything is stored it reads an empty database and creates no file.</summary>
    public T Read<T>(Func<FoodBankDb, T> read)
    {
        using FoodBankDb db = File.Exists(bank.Folder.DatabaseFile) ? Open() : OpenEmpty();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        using SqliteTransaction snapshot = ((SqliteConnection)db.Database.GetDbConnection()).BeginTransaction(deferred: true);
        db.Database.UseTransaction(snapshot);
        return read(db);
    }

    /// <summary>Saves all of the change or none. Writers take turns, across processes too, so a change never races another.</summary>
    public T Write<T>(Func<FoodBankDb, T> change)
    {
        using FoodBankDb db = Open();
        using IDbContextTransaction transaction = db.Database.BeginTransaction();
        T result = change(db);
        db.SaveChanges();
        transaction.Commit();
        return result;
    }

    public void Write(Action<FoodBankDb> change) => Write(db =>
    {
        change(db);
        return true;
    });

    /// <summary>Makes the change and takes it back: a dry run.</summary>
    public T Rehearse<T>(Func<FoodBankDb, T> change)
    {
        using FoodBankDb db = File.Exists(bank.Folder.DatabaseFile) ? Open() : OpenEmpty();
        using IDbContextTransaction transaction = db.Database.BeginTransaction();
        T result = change(db);
        db.SaveChanges();
        return result;
    }

    public static DbContextOptions<FoodBankDb> SqliteOptions(string file) => new DbContextOptionsBuilder<FoodBankDb>()
        .UseSqlite(
            new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 120 }.ToString(),
            sqlite => sqlite.MigrationsAssembly("AllocationOps.Migrations.Sqlite"))
        .Options;

    private FoodBankDb Open()
    {
        lock (migrating)
        {
            if (!migrated)
            {
                bank.Folder.Create();
                using FoodBankDb fresh = Connect(bank.Folder.DatabaseFile);
                fresh.Database.ExecuteSqlRaw("PRAGMA journal_mode = WAL");
                fresh.Database.Migrate();
                if (!HistoryViews.AreCurrent(fresh))
                {
                    using IDbContextTransaction transaction = fresh.Database.BeginTransaction();
                    HistoryViews.Create(fresh);
                    transaction.Commit();
                }

                migrated = true;
            }
        }

        return Connect(bank.Folder.DatabaseFile);
    }

    private static FoodBankDb OpenEmpty()
    {
        FoodBankDb db = Connect(":memory:");
        db.Database.EnsureCreated();
        return db;
    }

    private static FoodBankDb Connect(string file)
    {
        var db = new FoodBankDb(SqliteOptions(file));
        db.Database.OpenConnection();
        db.Database.ExecuteSqlRaw("PRAGMA synchronous = FULL");
        return db;
    }
}
