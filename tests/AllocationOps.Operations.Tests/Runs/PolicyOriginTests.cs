using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class PolicyOriginTests
{
    [Fact]
    public void The_upgrade_finds_where_each_stored_policy_came_from()
    {
        using var test = new TestBank();
        test.AddAgency("A", 100);
        test.AddLot("L1", 50);
        test.Allocate();
        PolicyChoice.Save(test.Bank, Policy.Equitable, "manager");
        test.Revise();
        test.Allocate(request => request with { Kind = RunKind.Revision, Policy = Policy.Efficient });
        test.Sql("UPDATE runs SET policy_origin = 'settings'");

        test.Bank.Store.Write(db =>
        {
            IMigrationsAssembly migrations = db.GetService<IMigrationsAssembly>();
            Migration upgrade = migrations.CreateMigration(migrations.Migrations[migrations.FindMigrationId("AddPolicyOrigin")], db.Database.ProviderName);
            upgrade.UpOperations.OfType<SqlOperation>().ToList().ForEach(step => db.Database.ExecuteSqlRaw(step.Sql));
        });

        List<PolicyOrigin> origins = test.Bank.Store.Read(db => db.Runs.OrderBy(run => run.Id).Select(run => run.PolicyOrigin).ToList());

        Assert.Equal([PolicyOrigin.Settings, PolicyOrigin.Console, PolicyOrigin.Period], origins);
        Assert.Equal("efficient", test.Revise().Run.Policy);
    }
}
