using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Npgsql;

namespace AllocationOps.Data.Records;

internal static class BulkInsert
{
    /// <summary>
    /// Inserts at once and untracked, for rows too many for SaveChanges. Keys that the database generates are not read back.
    /// </summary>
    public static void InsertAll<T>(this FoodBankDb db, IEnumerable<T> rows) where T : class
    {
        if (db.IsDryRun)
        {
            return;
        }

        IProperty[] columns = [.. db.Set<T>().EntityType.GetProperties().Where(property => property.ValueGenerated == ValueGenerated.Never)];
        if (db.Database.IsSqlite())
        {
            db.InsertEach(columns, rows);
        }
        else if (rows.ToList() is [_, ..] all)
        {
            // The rows are gathered first because making them may need the connection, which COPY takes for itself.
            db.Copy(columns, all);
        }
    }

    /// <summary>PostgreSQL's bulk load.</summary>
    public static void Copy<T>(this FoodBankDb db, IProperty[] columns, IEnumerable<T> rows) where T : class
    {
        Func<T, object>[] values = [.. columns.Select(StoredValue<T>)];
        string[] types = [.. columns.Select(column => column.GetRelationalTypeMapping().StoreTypeNameBase)];
        using NpgsqlBinaryImporter importer = ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImport($"COPY {Target(columns)} FROM STDIN (FORMAT BINARY)");
        foreach (T row in rows)
        {
            importer.StartRow();
            for (int index = 0; index < values.Length; index++)
            {
                importer.Write(values[index](row), types[index]);
            }
        }

        importer.Complete();
    }

    private static string Target(IProperty[] columns) =>
        $"\"{columns[0].DeclaringType.GetTableName()}\" ({string.Join(", ", columns.Select(column => $"\"{column.GetColumnName()}\""))})";

    private static void InsertEach<T>(this FoodBankDb db, IProperty[] columns, IEnumerable<T> rows) where T : class
    {
        Func<T, object>[] values = [.. columns.Select(StoredValue<T>)];
        using DbCommand command = db.Command($"INSERT INTO {Target(columns)} VALUES ({string.Join(", ", columns.Select((_, index) => $"@p{index}"))})");
        DbParameter[] parameters = [.. columns.Select((column, index) => column.GetRelationalTypeMapping().CreateParameter(command, $"@p{index}", null))];
        command.Parameters.AddRange(parameters);
        foreach (T row in rows)
        {
            for (int index = 0; index < values.Length; index++)
            {
                parameters[index].Value = values[index](row);
            }

            command.ExecuteNonQuery();
        }
    }

    private static Func<T, object> StoredValue<T>(IProperty column) where T : class
    {
        IClrPropertyGetter getter = column.GetGetter();
        Func<object?, object?> convert = column.GetRelationalTypeMapping().Converter?.ConvertToProvider ?? (value => value);
        return row => convert(getter.GetClrValue(row)) ?? DBNull.Value;
    }
}
