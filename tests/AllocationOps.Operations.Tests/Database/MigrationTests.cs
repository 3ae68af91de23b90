using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Database;

public sealed class MigrationTests
{
    [Fact]
    public void Each_providers_migrations_give_the_model_and_both_have_the_same_ones()
    {
        using var sqlite = new FoodBankDb(SqliteEngine.Options(""));
        using var postgres = new FoodBankDb(PostgresEngine.Options(""));
        Assert.False(sqlite.Database.HasPendingModelChanges(), "SQLite needs a migration: see docs/database.md.");
        Assert.False(postgres.Database.HasPendingModelChanges(), "PostgreSQL needs a migration: see docs/database.md.");
        Assert.Equal(Names(sqlite), Names(postgres));
    }

    private static IEnumerable<string> Names(FoodBankDb db) => db.Database.GetMigrations().Select(id => id.Split('_', 2)[1]);
}
