using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Optimization.Reserving;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Stock;

internal static class DailyArrivals
{
    /// <summary>
    /// Each day's donations, less what staff wrote off. A stock count is no donation, but a log from before the opening date shows what
    /// usually comes as well as a later one does.
    /// </summary>
    public static List<Arrival> Between(FoodBankDb db, DateOnly from, DateOnly to) =>
    [
        .. db.Database.SqlQuery<Row>(
            $"""
            SELECT "date" AS "Day", CAST(SUM(received - found - written_off + before_opening) AS BIGINT) AS "Hundredths"
            FROM lots WHERE "date" >= {from} AND "date" <= {to} AND NOT counted GROUP BY "date"
            """).AsEnumerable().Where(row => row.Hundredths > 0).Select(row => new Arrival(row.Day, new Pounds(row.Hundredths))),
    ];

    private sealed record Row(DateOnly Day, long Hundredths);
}
