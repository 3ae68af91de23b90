using System.Reflection;
using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace AllocationOps.Operations.Backup;

internal sealed record MovedTable(string Table, long Rows);

/// <summary>Kept is where the SQLite database now lies.</summary>
internal sealed record MoveResult(string To, string Kept, IReadOnlyList<MovedTable> Tables);

/// <summary>Moves the data folder's SQLite database into PostgreSQL in one transaction. The model says what tables there are.</summary>
internal static class PostgresMove
{
    public static MoveResult Run(Installation bank, string actor)
    {
        if (bank.Store.Engine is not PostgresEngine)
        {
            throw new InputException($"First say where to move to: set Database:Provider to postgres, and Database:ConnectionString to an empty database.");
        }

        var sqlite = new SqliteEngine(bank.Folder.DatabaseFile, bank.Settings.Database.WaitSeconds);
        if (!sqlite.Exists)
        {
            throw new InputException($"There is no SQLite database to move in {bank.Folder.Root}. {new UpkeepRemedy.NameFolderToMove()}");
        }

        using FileStream noWorker = WorkerPresence.Exclude(bank);
        bank.Store.Read(db => RefuseIfUsed(bank, db));
        MoveResult result = sqlite.Explaining(() =>
        {
            using SqliteConnection live = DatabaseFiles.OpenAlone(bank);
            return MoveFrom(bank, DatabaseFiles.Copy(live, Backups.NextFile(bank, BackupKind.BeforeMove)), actor);
        });

        // Left in place, it would let a worker with the old settings give the same food away again.
        DatabaseFiles.Delete(sqlite.Place);
        return result;
    }

    /// <summary>Each table after those that it refers to.</summary>
    public static List<IEntityType> Tables(IModel model)
    {
        List<IEntityType> ordered = [], left = [.. model.GetEntityTypes().Where(entity => entity.GetTableName() is not null)];
        while (left.Count > 0)
        {
            IEntityType next = left.First(entity => entity.GetForeignKeys().All(key => key.PrincipalEntityType == entity || ordered.Contains(key.PrincipalEntityType)));
            ordered.Add(next);
            left.Remove(next);
        }

        return ordered;
    }

    private static MoveResult MoveFrom(Installation bank, string copy, string actor)
    {
        var source = new SqliteEngine(copy, waitSeconds: 1, pooled: false);
        try
        {
            Migrating.Upgrade(source);
            using FoodBankDb from = source.Begin(Intent.Read);
            return bank.Store.Write(to =>
            {
                List<IEntityType> tables = RefuseIfUsed(bank, to);
                to.Set<Fact>().ExecuteDelete();
                MovedTable[] moved = [.. tables.Select(table => Move(from, to, table))];
                AuditLog.Record(bank, to, actor, "Moved the database from SQLite to PostgreSQL.");
                return new MoveResult(bank.Store.Engine.Place, copy, moved);
            });
        }
        catch (NewerDatabaseException error)
        {
            DatabaseFiles.Delete(copy);
            throw new NewerDatabaseException(bank.Folder.DatabaseFile, error.Migration);
        }
        catch
        {
            DatabaseFiles.Delete(copy);
            throw;
        }
    }

    /// <summary>Facts do not count: merely starting a worker leaves some.</summary>
    private static List<IEntityType> RefuseIfUsed(Installation bank, FoodBankDb db)
    {
        List<IEntityType> tables = Tables(db.Model);
        return tables.FirstOrDefault(table => table.ClrType != typeof(Fact) && Count(db, table) > 0) is IEntityType used
            ? throw new InputException($"The PostgreSQL database {bank.Store.Engine.Place} is in use already: {used.GetTableName()} has rows. Nothing was changed. Name an empty database.")
            : tables;
    }

    private static MovedTable Move(FoodBankDb from, FoodBankDb to, IEntityType table)
    {
        string name = table.GetTableName()!;
        typeof(PostgresMove).GetMethod(nameof(CopyRows), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(table.ClrType)
            .CreateDelegate<Action<FoodBankDb, FoodBankDb>>()(from, to);
        (long expected, long found) = (Count(from, table), Count(to, table));
        if (found != expected)
        {
            throw new OperationException($"{name} has {expected:N0} rows in SQLite, but {found:N0} arrived. Nothing was moved.");
        }

        // SQLite's own counter is used, not the largest id, so that the id of a deleted row is never given out again.
        if (table.FindPrimaryKey()?.Properties is [{ ValueGenerated: ValueGenerated.OnAdd } id]
            && from.Column<long>($"SELECT seq FROM sqlite_sequence WHERE name = '{name}' AND seq > 0") is [long last])
        {
            to.Execute($"SELECT setval(pg_get_serial_sequence('\"{name}\"', '{id.GetColumnName()}'), {last})");
        }

        to.Execute($"ANALYZE \"{name}\"");
        return new MovedTable(name, found);
    }

    private static void CopyRows<T>(FoodBankDb from, FoodBankDb to) where T : class =>
        to.Copy([.. to.Set<T>().EntityType.GetProperties()], from.Set<T>().AsNoTracking());

    private static long Count(FoodBankDb db, IEntityType table) => db.Column<long>($"SELECT count(*) FROM \"{table.GetTableName()}\"")[0];
}
