using System.Diagnostics;
using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Backup;
using AllocationOps.Testing;
using Npgsql;
using Row = System.Collections.Generic.SortedDictionary<string, string>;

namespace AllocationOps.App.Tests.Database;

/// <summary>Each release keeps a database of each kind, with a record of its values, and every later release must open them whole.</summary>
public sealed class ReleaseFixtureTests
{
    private static readonly string Kept = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Releases");

    [Fact]
    public void This_version_has_a_fixture() =>
        Assert.True(Directory.Exists(Path.Combine(Kept, ProgramInfo.Version.Split('+')[0])), "Run tests/make-release-fixture.");

    [Fact]
    public async Task Every_kept_SQLite_database_opens_whole()
    {
        foreach (string release in Directory.GetDirectories(Kept))
        {
            await CheckSqliteAsync(release);
        }
    }

    [PostgresFact]
    public async Task Every_kept_PostgreSQL_dump_opens_whole()
    {
        foreach (string release in Directory.GetDirectories(Kept))
        {
            await CheckPostgresAsync(release);
        }
    }

    /// <summary>tests/make-release-fixture runs this, with a folder in which to leave the files.</summary>
    [LocalPostgresFact]
    public async Task A_fixture_made_now_opens_whole()
    {
        using TestBank test = await FullBank.OnSqliteAsync();
        string release = Directory.CreateDirectory(Environment.GetEnvironmentVariable("RELEASE_FIXTURE_FOLDER") ?? Path.Combine(test.Scratch, "release")).FullName;
        Backups.Save(test.Bank, Path.Combine(release, "sqlite.db"), replace: true);
        File.WriteAllText(Path.Combine(release, "values.json"), JsonSerializer.Serialize(test.Contents(), Json.Options) + "\n");

        // The server is this machine's, so pg_dump is of its version.
        using var server = new LocalPostgres();
        test.Set(TestBank.OnPostgres, $"Database:ConnectionString={server.ConnectionString}");
        PostgresMove.Run(test.Bank, "test");
        File.WriteAllLines(Path.Combine(release, "postgres.sql"), Dump(new NpgsqlConnectionStringBuilder(server.ConnectionString)));

        await CheckSqliteAsync(release);
        await CheckPostgresAsync(release);
    }

    /// <summary>Plain SQL, without the lines that only psql or the newest servers understand.</summary>
    private static List<string> Dump(NpgsqlConnectionStringBuilder from)
    {
        using Process dump = Process.Start(new ProcessStartInfo(
            LocalPostgres.Program("pg_dump"), ["--inserts", "--no-owner", "--no-privileges", "-h", from.Host, "-p", $"{from.Port}", "-U", from.Username, from.Database])
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            Environment = { ["PGPASSWORD"] = from.Password },
        });
        string sql = dump.StandardOutput.ReadToEnd();
        dump.WaitForExit();
        Assert.Equal(0, dump.ExitCode);
        return [.. sql.Split('\n').Where(line => line.Split(' ') is not ([@"\restrict" or @"\unrestrict" or "--", ..] or ["SET", "transaction_timeout", ..] or [""]))];
    }

    private static async Task CheckSqliteAsync(string release)
    {
        using var test = new TestBank(TestBank.OnSqlite);
        test.Folder.Create();
        File.Copy(Path.Combine(release, "sqlite.db"), test.Folder.DatabaseFile);
        await CheckAsync(test, release);
    }

    private static async Task CheckPostgresAsync(string release)
    {
        using var test = new TestBank(TestBank.OnPostgres);
        test.Sql(File.ReadAllText(Path.Combine(release, "postgres.sql")));
        await CheckAsync(test, release);
    }

    private static async Task CheckAsync(TestBank test, string release)
    {
        var now = test.Contents();
        var recorded = JsonSerializer.Deserialize<Dictionary<string, List<Row>>>(File.ReadAllText(Path.Combine(release, "values.json")));
        foreach ((string table, List<Row> rows) in recorded)
        {
            // The views are made afresh by each version, and their fingerprint with them.
            foreach (Row row in rows.Where(row => (table, row.GetValueOrDefault("key")) != ("facts", "history-views")))
            {
                Assert.True(now[table].Any(found => !row.Except(found).Any()), $"{release}: {table} has lost {JsonSerializer.Serialize(row)}");
            }
        }

        Assert.NotNull(SignIns.Check(test.Bank, FullBank.Manager, TestSite.Password));
        JsonElement run = (await test.Allocops("show", "2026-W52", "--json")).Json;
        Assert.Equal((recorded["runs"].Count, 850), (run.GetProperty("revision").GetInt32(), run.GetProperty("supply").GetDouble()));
        (await test.Allocops("reports", "2026-W52", "--out", Path.Combine(test.Scratch, "reports"))).Succeeded();

        test.AdvanceDays(7);
        test.AddLot("next", 500);
        (await test.Allocops("run")).Succeeded();
        Assert.Equal(2, (await test.Allocops("history", "--json")).Json.GetArrayLength());
        double received = recorded["lots"].Sum(lot => double.Parse(lot["received"]) / 100);
        Assert.Equal(received + 500, (await test.Allocops("stock", "--json")).Json.GetProperty("received").GetDouble());
    }
}
