using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore.Design;

namespace AllocationOps.Migrations.Sqlite;

/// <summary>Lets "dotnet ef" build the model without a data folder.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<FoodBankDb>
{
    public FoodBankDb CreateDbContext(string[] args) => new(SqliteEngine.Options(""));
}
