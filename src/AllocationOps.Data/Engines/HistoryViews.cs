using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Data.Engines;

/// <summary>The SQL views. They hold no data, so they are made from this version's text and not by a migration.</summary>
internal static partial class HistoryViews
{
    private const string VersionKey = "history-views";

    private static readonly string Sql = ReadSql();
    private static readonly string Version = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Sql)));

    public static bool AreCurrent(FoodBankDb db) => db.Recall(VersionKey) == Version;

    /// <summary>Call inside a transaction, once the tables are migrated.</summary>
    public static void Create(FoodBankDb db)
    {
        Drop(db);
        db.Database.ExecuteSqlRaw(Sql);
        db.Remember(VersionKey, Version);
        db.SaveChanges();
    }

    /// <summary>Call before a migration: neither database will alter a table that a view reads.</summary>
    public static void Drop(FoodBankDb db)
    {
        string drops = string.Concat(ViewName().Matches(Sql).Reverse().Select(view => $"DROP VIEW IF EXISTS {view.Groups[1].Value};\n"));
        db.Database.ExecuteSqlRaw(drops);
        db.Remember(VersionKey, null);
    }

    private static string ReadSql()
    {
        Stream script = typeof(HistoryViews).Assembly.GetManifestResourceStream("HistoryViews.sql")
            ?? throw new InvalidOperationException("HistoryViews.sql is not built in.");
        using var reader = new StreamReader(script);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"CREATE VIEW (\w+)")]
    private static partial Regex ViewName();
}
