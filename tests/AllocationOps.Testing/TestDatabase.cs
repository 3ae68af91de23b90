using System.Data.Common;
using AllocationOps.Data.Records;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace AllocationOps.Testing;

/// <summary>A test bank's database, reached past the store.</summary>
internal static class TestDatabase
{
    public const string FutureMigration = "INSERT INTO \"__EFMigrationsHistory\" VALUES ('20990101000000_Future', '99.0')";

    public static string ConnectionString(this TestBank test) => test.Bank.Settings.Database.ConnectionString;

    public static DbConnection Connect(this TestBank test)
    {
        DbConnection connection = test.IsOnPostgres
            ? new NpgsqlConnection($"{test.ConnectionString()};Pooling=false")
            : new SqliteConnection($"Data Source={test.Folder.DatabaseFile};Pooling=false");
        connection.Open();
        return connection;
    }

    public static void Sql(this TestBank test, string sql)
    {
        using DbConnection connection = test.Connect();
        connection.Execute(sql);
    }

    public static string[] AgencyIds(this TestBank test) => test.Bank.Store.Read(db => db.Agencies.Select(agency => agency.Id).OrderBy(id => id).ToArray());

    /// <summary>Overwrites part of the SQLite file, once its log has been folded into it.</summary>
    public static void Overwrite(this TestBank test, long offset, params byte[] bytes)
    {
        test.Bank.Store.Engine.Disconnect();
        using FileStream file = File.OpenWrite(test.Folder.DatabaseFile);
        file.Position = offset;
        file.Write(bytes);
    }

    /// <summary>Wipes the first page of one table, and leaves the rest of the SQLite file readable.</summary>
    public static void DamageTable(this TestBank test, string table)
    {
        long page = test.Bank.Store.Read(db => db.Column<long>($"SELECT rootpage FROM sqlite_master WHERE name = '{table}'")[0]);
        test.Overwrite((page - 1) * 4096, new byte[4096]);
    }

    /// <summary>Every value of every table as text, the same from either provider, with each table's rows sorted.</summary>
    public static SortedDictionary<string, List<SortedDictionary<string, string?>>> Contents(this TestBank test) => test.Bank.Store.Read(db =>
        new SortedDictionary<string, List<SortedDictionary<string, string?>>>(
            db.Model.GetEntityTypes().ToDictionary(table => table.GetTableName()!, table => Rows(db, table)), StringComparer.Ordinal));

    private static List<SortedDictionary<string, string?>> Rows(FoodBankDb db, IEntityType table)
    {
        var entities = (IEnumerable<object>)typeof(DbContext).GetMethod(nameof(DbContext.Set), [])!.MakeGenericMethod(table.ClrType).Invoke(db, null)!;
        return
        [
            .. entities
                .Select(entity => new SortedDictionary<string, string?>(
                    table.GetProperties().ToDictionary(column => column.GetColumnName(), column => Text(column, entity)), StringComparer.Ordinal))
                .OrderBy(row => string.Join('|', row.Values), StringComparer.Ordinal),
        ];
    }

    private static string? Text(IProperty column, object entity)
    {
        object? value = column.GetGetter().GetClrValue(entity);
        return (column.GetRelationalTypeMapping().Converter?.ConvertToProvider(value) ?? value) switch
        {
            DateTime instant => instant.ToString("yyyy-MM-ddTHH:mm:ss.ffffffK"),
            DateOnly day => day.ToString("O"),
            byte[] bytes => Convert.ToHexString(bytes),
            var other => other?.ToString(),
        };
    }
}
