using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore.Design;

namespace AllocationOps.Migrations.Postgres;

/// <summary>Lets "dotnet ef" build the model without a server.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<FoodBankDb>
{
    public FoodBankDb CreateDbContext(string[] args) => new(PostgresEngine.Options(""));
}
