using System.Globalization;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace AllocationOps.Testing;

/// <summary>
/// A food bank in a temporary folder, with a real database and a clock that starts at noon UTC on Monday 2026-12-21.
/// It is on SQLite, or with TEST_DATABASE=postgres on a PostgreSQL database of its own, unless the test sets Database:Provider.
/// </summary>
internal sealed class TestBank : IDisposable
{
    public const string OnSqlite = "Database:Provider=sqlite", OnPostgres = "Database:Provider=postgres";

    private const string ProviderVariable = "ALLOCOPS_Database__Provider", ConnectionVariable = "ALLOCOPS_Database__ConnectionString";

    private static readonly string UsualProvider = Environment.GetEnvironmentVariable("TEST_DATABASE") is { Length: > 0 } name ? name : "sqlite";

    private Installation? bank;
    private string? ownDatabase;

    static TestBank() => CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

    /// <summary>Settings are written "Mail:Staff=staff@example.org".</summary>
    public TestBank(params string[] settings) => Set(["FoodBank:TimeZone=UTC", $"Database:Provider={UsualProvider}", .. settings]);

    /// <summary>Scratch space. The data folder is inside it.</summary>
    public string Scratch { get; } = Directory.CreateTempSubdirectory("allocops-test-").FullName;

    public DataFolder Folder => new(Path.Combine(Scratch, "data"));

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 12, 21, 12, 0, 0, TimeSpan.Zero));

    public Dictionary<string, string> Variables { get; } = [];

    public Installation Bank => bank ??= Another();

    public bool IsOnPostgres => Variables[ProviderVariable] == "postgres";

    public static string Sample(string path) => Path.Combine(AppContext.BaseDirectory, "samples", path);

    /// <summary>Changes settings, as a restart would.</summary>
    public void Set(params string[] settings)
    {
        foreach (string[] setting in settings.Select(text => text.Split('=', 2)))
        {
            Variables["ALLOCOPS_" + setting[0].Replace(":", "__")] = setting[1];
        }

        if (IsOnPostgres && !Variables.ContainsKey(ConnectionVariable))
        {
            Variables[ConnectionVariable] = ownDatabase ??= PostgresServer.CreateDatabase();
        }
        else if (!IsOnPostgres && Variables.GetValueOrDefault(ConnectionVariable) == ownDatabase)
        {
            Variables.Remove(ConnectionVariable);
        }

        bank = null;
    }

    /// <summary>The same food bank as a second process would see it.</summary>
    public Installation Another() => new(Folder, Variables, Time, NullLoggerFactory.Instance);

    public string WriteFile(string name, string text)
    {
        string path = Path.Combine(Scratch, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Weekly figures, and the address id@example.org.</summary>
    public void AddAgency(string id, double demand, double? capacity = null, Action<Agency>? more = null)
    {
        var agency = new Agency
        {
            Id = id,
            Name = $"{id} Pantry",
            Email = $"{id.ToLowerInvariant()}@example.org",
            Demand = Pounds.Of(demand),
            Capacity = capacity is double stated ? Pounds.Of(stated) : null,
            Per = Cadence.Weekly,
        };
        more?.Invoke(agency);
        Bank.Store.Write(db => db.Add(agency));
    }

    /// <summary>Dry food, donated today.</summary>
    public void AddLot(string code, double pounds, Action<Lot>? more = null)
    {
        var lot = new Lot { Code = code, Date = Bank.Today, Product = $"Food {code}", Received = Pounds.Of(pounds) };
        more?.Invoke(lot);
        Bank.Store.Write(db => new Ledger(Bank, db).Receive([lot]));
    }

    public void Dispose()
    {
        if (ownDatabase is not null)
        {
            PostgresServer.DropDatabase(ownDatabase);
        }

        new SqliteEngine(Folder.DatabaseFile, waitSeconds: 1).Disconnect();
        Directory.Delete(Scratch, recursive: true);
    }
}
