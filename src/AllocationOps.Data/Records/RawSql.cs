using System.Data.Common;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Data.Records;

/// <summary>The program's own SQL, run without the cost of compiling a query. Never give it users' text.</summary>
internal static class RawSql
{
    /// <summary>Both drivers put a new command in the connection's open transaction.</summary>
    public static DbCommand Command(this FoodBankDb db, string sql) => db.Database.GetDbConnection().Command(sql);

    public static void Execute(this FoodBankDb db, string sql) => db.Database.GetDbConnection().Execute(sql);

    public static void Execute(this DbConnection connection, string sql)
    {
        using DbCommand command = connection.Command(sql);
        command.ExecuteNonQuery();
    }

    /// <summary>The first column of each row.</summary>
    public static List<T> Column<T>(this FoodBankDb db, string sql)
    {
        using DbCommand command = db.Command(sql);
        using DbDataReader reader = command.ExecuteReader();
        List<T> values = [];
        while (reader.Read())
        {
            values.Add(reader.GetFieldValue<T>(0));
        }

        return values;
    }

    public static DbCommand Command(this DbConnection connection, string sql)
    {
        DbCommand command = connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }
}
