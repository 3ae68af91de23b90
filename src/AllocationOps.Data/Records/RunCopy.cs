using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;

namespace AllocationOps.Data.Records;

internal static class RunCopy
{
    private const string RunId = nameof(Allocation.RunId);

    /// <summary>Copies, inside the database, a run's rows in every table whose key starts with the run.</summary>
    public static void CopyRunRows(this FoodBankDb db, long fromId, long toId)
    {
        // A table refers only to tables with shorter keys.
        IEnumerable<IEntityType> tables = db.Model.GetEntityTypes()
            .Where(table => table.FindPrimaryKey()?.Properties[0].Name == RunId)
            .OrderBy(table => table.FindPrimaryKey()!.Properties.Count);
        foreach (IEntityType table in tables)
        {
            string name = $"\"{table.GetTableName()}\"";
            string columns = string.Join(", ", table.GetProperties().Where(column => column.Name != RunId).Select(column => $"\"{column.GetColumnName()}\""));
            db.Execute(FormattableString.Invariant(
                $"INSERT INTO {name} (run_id, {columns}) SELECT {toId}, {columns} FROM {name} WHERE run_id = {fromId}"));
        }
    }
}
