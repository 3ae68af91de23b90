using System.Collections.Concurrent;
using System.Reflection;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace AllocationOps.Data.Engines;

/// <summary>
/// Brings a database up to this version in one transaction, under the writers' own lock, so a process killed midway leaves no trace.
/// EF Core's Migrate is not used: on SQLite its lock is a row, which outlives a killed process and hangs every later start.
/// </summary>
internal static class Migrating
{
    public const string HistoryTable = HistoryRepository.DefaultTableName;

    private static readonly ConcurrentDictionary<(Assembly, string? Provider), string[]> KnownMigrations = new();
    private static readonly ConcurrentDictionary<((Assembly, string? Provider), string? After), Lazy<string>> Scripts = new();

    /// <summary>The migrations that the database has had, oldest first. Refuses one that a newer version has migrated.</summary>
    public static List<string> Applied(DatabaseEngine engine, FoodBankDb db)
    {
        List<string> applied = db.Column<string>(engine.HistoryTableQuery).Count == 0
            ? []
            : db.Column<string>($"SELECT \"MigrationId\" FROM \"{HistoryTable}\" ORDER BY 1");
        return applied.Except(Known(db)).FirstOrDefault() is string unknown ? throw new NewerDatabaseException(engine.Place, unknown) : applied;
    }

    public static bool IsMigrated(DatabaseEngine engine, FoodBankDb db) => Applied(engine, db).Count == Known(db).Length;

    public static bool IsCurrent(DatabaseEngine engine, FoodBankDb db) => IsMigrated(engine, db) && HistoryViews.AreCurrent(db);

    /// <summary>Before it changes the tables of a database in use, it calls back, with all other writers held off.</summary>
    public static void Upgrade(DatabaseEngine engine, Action? beforeMigrating = null)
    {
        using FoodBankDb db = engine.Begin(Intent.Migrate);

        // Another process may have done it while this one waited for its turn.
        List<string> applied = Applied(engine, db);
        if (applied.Count < Known(db).Length)
        {
            if (applied.Count > 0)
            {
                beforeMigrating?.Invoke();
                HistoryViews.Drop(db);
            }

            Apply(db, applied.LastOrDefault());
            if (db.Database.IsSqlite() && db.Column<string>("PRAGMA foreign_key_check") is [string table, ..])
            {
                throw new OperationException($"The database {engine.Place} was not upgraded: a row of {table} would refer to one that is not there.");
            }
        }

        if (!HistoryViews.AreCurrent(db))
        {
            HistoryViews.Create(db);
        }

        db.Database.CommitTransaction();
    }

    /// <summary>Runs every migration after the given one, in the caller's transaction.</summary>
    public static void Apply(FoodBankDb db, string? after) => db.Execute(Scripts.GetOrAdd(
        (Source(db), after),
        new Lazy<string>(() => db.GetService<IMigrator>().GenerateScript(after, options: MigrationsSqlGenerationOptions.NoTransactions))).Value);

    private static string[] Known(FoodBankDb db) => KnownMigrations.GetOrAdd(Source(db), _ => [.. db.Database.GetMigrations()]);

    private static (Assembly, string?) Source(FoodBankDb db) => (db.GetService<IMigrationsAssembly>().Assembly, db.Database.ProviderName);
}

internal sealed class NewerDatabaseException(string place, string migration) : OperationException(
    $"The database {place} was written by a newer version of allocops (it has the migration {migration}), and was left untouched. "
    + $"This is version {ProgramInfo.Version}. Install the newer one.")
{
    public string Migration { get; } = migration;
}
