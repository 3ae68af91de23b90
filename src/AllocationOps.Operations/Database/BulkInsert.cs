using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;

namespace AllocationOps.Operations.Database;

internal static class BulkInsert
{
    /// <summary>
    /// Inserts at once and untracked, for rows too many for SaveChanges. Keys that the database generates are not read back.
    /// </summary>
    public static void InsertAll<T>(this FoodBankDb db, IEnumerable<T> rows) where T : class
    {
        IEntityType entity = db.Set<T>().EntityType;
        IProperty[] columns = [.. entity.GetProperties().Where(property => property.ValueGenerated == ValueGenerated.Never)];

        using DbCommand command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        command.CommandText =
            $"INSERT INTO \"{entity.GetTableName()}\" ({string.Join(", ", columns.Select(column => $"\"{column.GetColumnName()}\""))}) " +
            $"VALUES ({string.Join(", ", columns.Select((_, index) => $"@p{index}"))})";
        DbParameter[] parameters = [.. columns.Select((column, index) => column.GetRelationalTypeMapping().CreateParameter(command, $"@p{index}", null))];
        command.Parameters.AddRange(parameters);
        Func<T, object>[] values = [.. columns.Select(StoredValue<T>)];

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
