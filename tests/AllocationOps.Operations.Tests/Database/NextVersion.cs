using System.Data.Common;
using System.Reflection;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Storage;

namespace AllocationOps.Operations.Tests.Database;

/// <summary>The database as a later release would open it: with this release's migrations, and one more.</summary>
internal sealed class NextVersion(DatabaseEngine real) : DatabaseEngine
{
    public override string Place => real.Place;

    public override string HistoryTableQuery => real.HistoryTableQuery;

    public override FoodBankDb Begin(Intent intent)
    {
        FoodBankDb begun = real.Begin(intent);
        DbConnection connection = begun.Database.GetDbConnection();
        var options = new DbContextOptionsBuilder<FoodBankDb>();
        options = begun.Database.IsSqlite() ? options.UseSqlite(connection, contextOwnsConnection: true) : options.UseNpgsql(connection, contextOwnsConnection: true);
        var db = new FoodBankDb(options.ReplaceService<IMigrationsAssembly, OneMore>().Options);
        db.Database.UseTransaction(begun.Database.CurrentTransaction.GetDbTransaction());
        return db;
    }

    public override bool TryBecomeWriter(FoodBankDb db) => real.TryBecomeWriter(db);

    public override void Disconnect() => real.Disconnect();

    protected override Exception? Explain(DbException error) => null;

    private sealed class OneMore(ICurrentDbContext current) : IMigrationsAssembly
    {
        private readonly IMigrationsAssembly today =
            new FoodBankDb(current.Context.Database.IsSqlite() ? SqliteEngine.Options("") : PostgresEngine.Options("")).GetService<IMigrationsAssembly>();

        public IReadOnlyDictionary<string, TypeInfo> Migrations =>
            new SortedDictionary<string, TypeInfo>(today.Migrations.ToDictionary(), StringComparer.Ordinal) { [Later.Id] = typeof(Later).GetTypeInfo() };

        public ModelSnapshot ModelSnapshot => today.ModelSnapshot;

        public Assembly Assembly => typeof(OneMore).Assembly;

        public string FindMigrationId(string nameOrId) => nameOrId;

        public Migration CreateMigration(TypeInfo migrationClass, string activeProvider) =>
            migrationClass == typeof(Later) ? new Later(today.ModelSnapshot) : today.CreateMigration(migrationClass, activeProvider);
    }

    /// <summary>Alters tables that views read and foreign keys name. On SQLite each is rebuilt, and a cascade would empty its children.</summary>
    [Migration(Id)]
    private sealed class Later(ModelSnapshot snapshot) : Migration
    {
        public const string Id = "20990101000000_Later";

        public override Microsoft.EntityFrameworkCore.Metadata.IModel TargetModel => snapshot.Model;

        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AlterColumn<string>("name", "agencies", type: "text", oldType: "varchar");
            migrationBuilder.AlterColumn<long>("pounds", "allocations", type: "bigint", oldType: "integer");
            migrationBuilder.CreateTable("later", table => new { id = table.Column<int>(type: "integer") });
        }
    }
}
