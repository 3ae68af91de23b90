using System.Data.Common;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using static SQLitePCL.raw;

namespace AllocationOps.Data.Engines;

/// <summary>A database in one file, written ahead (WAL) and flushed to the disk at each commit.</summary>
internal sealed class SqliteEngine(string file, int waitSeconds, bool pooled = true) : DatabaseEngine
{
    private const string InMemory = ":memory:";

    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = file, Pooling = pooled }.ToString();

    public override string Place => file;

    public override bool Exists => File.Exists(file);

    public override bool NeedsDataFolder => true;

    public override string HistoryTableQuery => $"SELECT name FROM sqlite_master WHERE name = '{Migrating.HistoryTable}'";

    public static DbContextOptions<FoodBankDb> Options(string connectionString) => new DbContextOptionsBuilder<FoodBankDb>()
        .UseSqlite(connectionString, sqlite => sqlite.MigrationsAssembly("AllocationOps.Migrations.Sqlite"))
        .Options;

    /// <summary>A database with every table and no rows, which ends with the context.</summary>
    public static FoodBankDb BeginEmpty()
    {
        FoodBankDb db = new SqliteEngine(InMemory, waitSeconds: 1).Begin(Intent.Write);
        Migrating.Apply(db, after: null);
        return db;
    }

    /// <summary>The primary result code. The driver's backup call gives an extended one in its place.</summary>
    public static int? Code(DbException error) => (error as SqliteException)?.SqliteErrorCode & 0xFF;

    public override FoodBankDb Begin(Intent intent)
    {
        // EF Core rebuilds a table to alter it, and foreign keys cannot be switched off once a transaction has begun.
        var db = new FoodBankDb(Options(intent == Intent.Migrate ? $"{connectionString};Foreign Keys=False;Pooling=False" : connectionString));
        try
        {
            var connection = (SqliteConnection)db.Database.GetDbConnection();
            db.Database.OpenConnection();
            connection.DefaultTimeout = waitSeconds;

            // SQLite's own wait looks for a free turn far more often than the driver's, which takes over after it.
            connection.Execute("PRAGMA busy_timeout = 500; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");

            // After years of runs, each agency's new row changes a page of its own. The defaults would spill and checkpoint those at every run.
            connection.Execute($"PRAGMA wal_autocheckpoint = 10000; PRAGMA cache_size = {(intent == Intent.Read ? -2000 : -32000)}");
            db.Database.UseTransaction(connection.BeginTransaction(deferred: intent == Intent.Read));
            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    /// <summary>A statement that changes no row still takes the lock. It goes past the driver, which would wait and try again.</summary>
    public override bool TryBecomeWriter(FoodBankDb db)
    {
        var connection = (SqliteConnection)db.Database.GetDbConnection();
        return sqlite3_exec(connection.Handle, "PRAGMA busy_timeout = 0; DELETE FROM facts WHERE 0") == SQLITE_OK;
    }

    public SqliteConnection Open()
    {
        var connection = new SqliteConnection(connectionString) { DefaultTimeout = waitSeconds };
        connection.Open();
        return connection;
    }

    public override void Prepare()
    {
        using SqliteConnection connection = Open();
        connection.Execute("PRAGMA journal_mode = WAL");
    }

    public override void Disconnect()
    {
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
    }

    protected override Exception? Explain(DbException error) => Code(error) switch
    {
        SQLITE_BUSY or SQLITE_LOCKED => new OperationException(
            $"The database {file} was still locked after {waitSeconds} s, so nothing was changed. "
            + $"Let the run or import finish, or close the program that has the file open, and try again.", error),
        SQLITE_FULL => new OperationException($"The disk that holds {file} is full, so nothing was changed. Free some space and try again.", error),
        SQLITE_IOERR => new OperationException(
            $"The disk could not read or write {file}, so nothing was changed. Check that it has free space and is not failing.", error),
        SQLITE_READONLY or SQLITE_CANTOPEN or SQLITE_PERM => new OperationException(
            $"The database {file} cannot be opened for writing, so nothing was changed. "
            + $"Run allocops as the account that owns it, or let \"{Environment.UserName}\" write to the file and its folder.", error),
        SQLITE_CORRUPT or SQLITE_NOTADB => new DamagedDatabaseException(file, error),
        _ => null,
    };
}

internal sealed class DamagedDatabaseException(string file, Exception? cause = null) : OperationException(
    $"The database {file} is damaged. {new UpkeepRemedy.RestoreNewestBackup()}", cause);
