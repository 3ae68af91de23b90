using System.Globalization;
using AllocationOps.Model;
using AllocationOps.Operations;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Configuration;
using AllocationOps.Operations.Database;
using AllocationOps.Operations.Periods;
using AllocationOps.Operations.Stock;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace AllocationOps.Testing;

/// <summary>A food bank in a temporary folder, with a real database and a clock that starts at noon UTC on Monday 2026-12-21.</summary>
internal sealed class TestBank : IDisposable
{
    private Installation? bank;

    static TestBank() => CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

    /// <summary>Settings are written "Mail:Staff=staff@example.org".</summary>
    public TestBank(params string[] settings) => Set(["FoodBank:TimeZone=UTC", .. settings]);

    /// <summary>Scratch space. The data folder is inside it.</summary>
    public string Scratch { get; } = Directory.CreateTempSubdirectory("allocops-test-").FullName;

    public DataFolder Folder => new(Path.Combine(Scratch, "data"));

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 12, 21, 12, 0, 0, TimeSpan.Zero));

    public Dictionary<string, string> Variables { get; } = [];

    public Installation Bank => bank ??= new Installation(Folder, Variables, Time, NullLoggerFactory.Instance);

    public static string Sample(string path) => Path.Combine(AppContext.BaseDirectory, "samples", path);

    /// <summary>Changes settings, as a restart would.</summary>
    public void Set(params string[] settings)
    {
        foreach (string[] setting in settings.Select(text => text.Split('=', 2)))
        {
            Variables["ALLOCOPS_" + setting[0].Replace(":", "__")] = setting[1];
        }

        bank = null;
    }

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
        using var db = new FoodBankDb(Store.SqliteOptions(Folder.DatabaseFile));
        SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
        Directory.Delete(Scratch, recursive: true);
    }
}
