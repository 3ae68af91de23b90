using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace AllocationOps.Benchmarks;

/// <summary>
/// A SQLite food bank of 1,000 agencies with five years of nightly runs that end yesterday. The first night is really run.
/// Its rows, sent mail included, are copied for the other nights, and the database is kept in the temporary folder for next time.
/// </summary>
internal sealed class LongHistory : IDisposable
{
    public const int Nights = 1826;

    private const int LotsANight = 20;

    private readonly MadeUpNetwork network = new(1000, "day", limits: false);

    private LongHistory()
    {
    }

    public TestBank Test { get; } = new("Schedule:Cadence=daily");

    /// <summary>The same agencies, with no history.</summary>
    public static LongHistory Empty()
    {
        var history = new LongHistory();
        history.Import(ImportKind.Agencies, history.network.Agencies);
        return history;
    }

    public static LongHistory FiveYears()
    {
        var history = new LongHistory();
        string schema = history.Test.Bank.Store.Read(db => db.Database.GenerateCreateScript());
        string kept = Path.Combine(Path.GetTempPath(), $"allocops-five-years-{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(schema)))[..12]}.db");
        if (!File.Exists(kept))
        {
            Console.Error.WriteLine($"Building {kept}. This takes a few minutes, once.");
            Build(kept, history.Test.Bank.Today.AddDays(-Nights));
        }

        history.Test.Folder.Create();
        File.Copy(kept, history.Test.Folder.DatabaseFile);
        return history;
    }

    /// <summary>Imports a night's donations, dated today.</summary>
    public void Donate() => Donate(Test.Bank.Today);

    /// <summary>As if the worker had sent what is waiting.</summary>
    public void MarkMailSent() => Test.Bank.Store.Write(db => db.Set<OutboxMessage>().Where(message => message.State == MailState.Pending)
        .ExecuteUpdate(set => set.SetProperty(message => message.State, MailState.Sent)));

    public void Dispose() => Test.Dispose();

    private static void Build(string file, DateOnly firstNight)
    {
        using LongHistory history = Empty();
        history.Donate(firstNight);
        history.Test.Allocate(request => request with { Mail = true }, $"{firstNight:O}");
        history.Test.Bank.Store.Write(db =>
        {
            db.Set<OutboxMessage>().ExecuteUpdate(set => set.SetProperty(message => message.State, MailState.Sent));
            for (int night = 1; night < Nights; night++)
            {
                CopyFirstNight(db, night, firstNight.AddDays(night));
            }

            db.Runs.Select(run => run.Month).Distinct().ToList().ForEach(month => RollUpTables.RefreshMonth(db, month));
        });

        string part = $"{file}.{Environment.ProcessId}";
        using var source = new SqliteConnection($"Data Source={history.Test.Folder.DatabaseFile};Pooling=False");
        using var copy = new SqliteConnection($"Data Source={part};Pooling=False");
        source.Open();
        source.BackupDatabase(copy);
        copy.Close();
        File.Move(part, file, overwrite: true);
    }

    private static void CopyFirstNight(FoodBankDb db, int night, DateOnly day)
    {
        string date = $"'{day:O}'";
        Dictionary<string, string> moved = new()
        {
            ["run_id"] = $"{night + 1}",
            ["lot_id"] = $"lot_id + {night * LotsANight}",
            ["code"] = $"code || '-{night}'",
            ["period"] = $"CASE WHEN period IS NOT NULL THEN {date} END",
            ["month"] = $"'{Period.Holding(day, Cadence.Monthly)}'",
            ["day"] = date,
            ["date"] = date,
            ["first_day"] = date,
            ["last_day"] = date,
        };

        void Copy<T>(string firstNightOnly, string? id = null) where T : class
        {
            IEntityType entity = db.Set<T>().EntityType;
            string[] columns = [.. entity.GetProperties().Where(property => property.ValueGenerated == ValueGenerated.Never).Select(property => property.GetColumnName())];
            string sql =
                $"INSERT INTO {entity.GetTableName()} ({string.Join(", ", columns.Select(column => $"\"{column}\""))}) " +
                $"SELECT {string.Join(", ", columns.Select(column => column == "id" ? id : moved.GetValueOrDefault(column, $"\"{column}\"")))} " +
                $"FROM {entity.GetTableName()} WHERE {firstNightOnly}";
            db.Database.ExecuteSqlRaw(sql);
        }

        Copy<Lot>($"id <= {LotsANight}", $"id + {night * LotsANight}");
        Copy<StockEntry>($"lot_id <= {LotsANight}");
        Copy<Run>("id = 1", $"{night + 1}");
        Copy<RunDay>($"day = '{day.AddDays(-night):O}'");
        Copy<RunLot>("run_id = 1");
        Copy<Allocation>("run_id = 1");
        Copy<AllocationLine>("run_id = 1");
        Copy<OutboxMessage>("run_id = 1");
    }

    private void Donate(DateOnly day) => Import(ImportKind.Donations, network.Donations(LotsANight, day));

    private void Import(ImportKind kind, string csv)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(csv));
        Importer.Import(Test.Bank, new ImportRequest(kind, "made-up.csv", content, "benchmark"));
    }
}
