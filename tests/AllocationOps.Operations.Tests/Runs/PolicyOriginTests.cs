using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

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
        test.Sql("ALTER TABLE runs DROP COLUMN policy_origin");
        test.Sql("""DELETE FROM "__EFMigrationsHistory" WHERE "MigrationId" LIKE '%AddPolicyOrigin'""");

        List<PolicyOrigin> origins = test.Another().Store.Read(db => db.Runs.OrderBy(run => run.Id).Select(run => run.PolicyOrigin).ToList());

        Assert.Equal([PolicyOrigin.Settings, PolicyOrigin.Console, PolicyOrigin.Period], origins);
        Assert.Equal("efficient", test.Revise().Run.Policy);
    }
}
