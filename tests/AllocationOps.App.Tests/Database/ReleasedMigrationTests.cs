using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace AllocationOps.App.Tests.Database;

/// <summary>A database that has a migration never runs it again, so an edit would give old and new databases different tables.</summary>
public sealed class ReleasedMigrationTests
{
    [Theory]
    [InlineData("sqlite", "20261221000000_Initial", "316b9a30049a15488e6e5dcd50713041")]
    [InlineData("postgres", "20261221000000_Initial", "951385f18478edf0aecae299b3d91a9b")]
    public void A_released_migration_keeps_its_id_and_its_operations(string provider, string id, string sqlHash)
    {
        using var db = new FoodBankDb(provider == "sqlite" ? SqliteEngine.Options("") : PostgresEngine.Options(""));
        IMigrationsAssembly migrations = db.GetService<IMigrationsAssembly>();
        Assert.Contains(id, migrations.Migrations.Keys);

        Migration migration = migrations.CreateMigration(migrations.Migrations[id], db.Database.ProviderName);
        IEnumerable<string> commands = db.GetService<IMigrationsSqlGenerator>().Generate(migration.UpOperations)
            .Select(command => command.CommandText.ReplaceLineEndings("\n"));

        Assert.Equal(sqlHash, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(commands))), 0, 16));
    }
}
