using System.Data;
using System.Data.Common;
using System.Diagnostics;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using Microsoft.EntityFrameworkCore;
using Npgsql;
using static Npgsql.PostgresErrorCodes;

namespace AllocationOps.Data.Engines;

/// <summary>A database on a server that several workers share. Writers take turns by an advisory lock, which ends with its transaction.</summary>
internal sealed class PostgresEngine(DatabaseSettings settings) : DatabaseEngine
{
    /// <summary>"allocops" in ASCII.</summary>
    private const long WritersLock = 0x616C6C6F636F7073;

    /// <summary>From PostgreSQL 17. The driver has no name for it.</summary>
    private const string TransactionTimeout = "25P04";

    private const string IdleInTransactionTimeout = "25P03";

    private const string IdleSetting = "idle_in_transaction_session_timeout";

    /// <summary>Long enough for a server to restart, and short enough for a person to wait for the error.</summary>
    private readonly TimeSpan patience = TimeSpan.FromSeconds(Math.Min(settings.WaitSeconds, 5));

    private readonly NpgsqlConnectionStringBuilder address = AddressOf(settings);

    public string ConnectionString => address.ConnectionString;

    public override string Place => $"{address.Database ?? address.Username} on {address.Host}:{address.Port}";

    public override string HistoryTableQuery => $"SELECT 'found' WHERE to_regclass('\"{Migrating.HistoryTable}\"') IS NOT NULL";

    public static DbContextOptions<FoodBankDb> Options(string connectionString) => new DbContextOptionsBuilder<FoodBankDb>()
        .UseNpgsql(connectionString, postgres => postgres.MigrationsAssembly("AllocationOps.Migrations.Postgres"))
        .Options;

    /// <summary>Only the beginning is tried again, so no work is ever done twice. It is where a restarted server shows.</summary>
    public override FoodBankDb Begin(Intent intent)
    {
        long start = Stopwatch.GetTimestamp();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return BeginOnce(intent);
            }
            catch (NpgsqlException error) when (IsOutage(error) && (attempt == 0 || Stopwatch.GetElapsedTime(start) < patience))
            {
                Disconnect();
                Thread.Sleep(attempt == 0 ? 0 : 250);
            }
        }
    }

    public override bool TryBecomeWriter(FoodBankDb db)
    {
        db.Execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED, READ WRITE");
        return db.Column<bool>($"SELECT pg_try_advisory_xact_lock({WritersLock})")[0];
    }

    public override void Disconnect()
    {
        using var connection = new NpgsqlConnection(address.ConnectionString);
        NpgsqlConnection.ClearPool(connection);
    }

    protected override Exception? Explain(DbException error)
    {
        string said = (error as PostgresException)?.MessageText ?? error.GetBaseException().Message;
        if (error.SqlState == CharacterNotInRepertoire)
        {
            return new InputException($"Some of the text holds a NUL character, which PostgreSQL cannot store. Take it out and try again.");
        }

        string? problem = error.SqlState switch
        {
            LockNotAvailable => $"was still locked after {settings.WaitSeconds} s, so nothing was changed. Let the run or import finish, and try again.",
            DiskFull => "is on a full disk, so nothing was changed. Free some space on the server and try again.",
            InvalidCatalogName => "does not exist. Create it, empty and owned by this user, or correct Database:ConnectionString.",
            InvalidPassword or InvalidAuthorizationSpecification => $"refused the sign-in: {said}. Correct Database:ConnectionString.",
            InsufficientPrivilege or InvalidSchemaName => $"refused a change: {said}. Make {address.Username} the owner of the database.",
            ReadOnlySqlTransaction => "is read-only, so nothing was changed. Name the primary server in Database:ConnectionString.",
            DependentObjectsStillExist => $"cannot be upgraded: {said}. Drop your own views, start allocops, and create them again.",
            UntranslatableCharacter => $"cannot store some of the text: {said}. Use a database whose encoding is UTF8.",
            DataCorrupted or IndexCorrupted => $"is damaged: {said}. Bring back the newest dump with pg_restore.",
            QueryCanceled => CutShort(said, "statement_timeout"),
            IdleInTransactionTimeout => CutShort(said, IdleSetting),
            TransactionTimeout => CutShort(said, "transaction_timeout"),
            DeadlockDetected or SerializationFailure =>
                $"gave way to another program's work, so nothing was changed: {said}. Try again.",
            _ when error is NpgsqlException failure && IsOutage(failure) =>
                $"cannot be reached: {said.TrimEnd('.')}. Check that the server is running and that Database:ConnectionString is right. "
                + "A change that was under way is saved whole or not at all."

                // The server's last words can be lost with the connection.
                + (error.InnerException is IOException ? $" If the server stayed up, check its {IdleSetting}." : ""),

            // The classes for a lack of resources, an operator's act, and a fault of the server's machine.
            ['5', '3' or '7' or '8', ..] => $"could not do the work, so nothing was changed: {said}. See the server's log, and try again.",
            _ => null,
        };
        return problem is null ? null : new OperationException($"The PostgreSQL database {Place} {problem}", error);
    }

    private static NpgsqlConnectionStringBuilder AddressOf(DatabaseSettings settings)
    {
        // The user's own values come last, so they win. Kerberos is off because it needs a library that containers lack.
        var address = new NpgsqlConnectionStringBuilder(
            $"Application Name=allocops;Command Timeout={settings.WaitSeconds + 600};GSS Encryption Mode=Disable;"
            + $"Tcp Keepalive=true;Tcp Keepalive Time=60;{settings.ConnectionString}");

        // A Unix socket refuses TCP's options.
        string[] hosts = (address.Host ?? "").Split(',', StringSplitOptions.TrimEntries);
        if (hosts.Any(host => Path.IsPathRooted(host) || host.StartsWith('@')))
        {
            (address.TcpKeepAlive, address.TcpKeepAliveTime, address.TcpKeepAliveInterval) = (false, 0, 0);
        }

        return address;
    }

    private static bool IsOutage(NpgsqlException error) => error.SqlState
        is null or AdminShutdown or CrashShutdown or CannotConnectNow or TooManyConnections or IdleSessionTimeout or ['0', '8', ..];

    private static string CutShort(string said, string setting) =>
        $"cut the work short, so nothing was changed: {said}. Try again, or lift the limit: ALTER ROLE CURRENT_USER SET {setting} = 0";

    private FoodBankDb BeginOnce(Intent intent)
    {
        var db = new FoodBankDb(Options(address.ConnectionString));
        try
        {
            // The context closes the connection, which it owns, and with it the transaction.
            DbConnection connection = db.Database.GetDbConnection();
            Open(connection);
            db.Database.UseTransaction(connection.BeginTransaction(intent == Intent.Read ? IsolationLevel.RepeatableRead : IsolationLevel.ReadCommitted));

            // The keep-alives free the lock within two minutes if the writer's machine vanishes.
            db.Execute(intent == Intent.Read
                ? "SET TRANSACTION READ ONLY"
                : $"SET LOCAL lock_timeout = '{settings.WaitSeconds}s'; SET LOCAL tcp_keepalives_idle = 30; SET LOCAL tcp_keepalives_interval = 10; "
                    + $"SELECT pg_advisory_xact_lock({WritersLock})");
            return db;
        }
        catch
        {
            db.Dispose();
            throw;
        }
    }

    /// <summary>The driver lets some failures to connect through as they are, such as an unknown host or an unreadable certificate.</summary>
    private static void Open(DbConnection connection)
    {
        try
        {
            connection.Open();
        }
        catch (Exception error) when (error is not NpgsqlException)
        {
            throw new NpgsqlException(error.Message, error);
        }
    }
}
