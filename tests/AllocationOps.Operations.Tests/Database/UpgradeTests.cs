using System.Data.Common;
using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Backup;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Database;

public sealed class UpgradeTests
{
    [Fact]
    public void An_upgrade_keeps_every_row_and_the_views()
    {
        using TestBank test = InUse();
        Assert.Equal((1, 1L, 0L), Later(test).Read(db =>
            (db.AgencyOverrides.Count(), db.Column<long>("SELECT count(*) FROM history_agencies")[0], db.Column<long>("SELECT count(*) FROM later")[0])));
        Assert.Throws<NewerDatabaseException>(() => test.AddAgency("B", 1));
    }

    [Fact]
    public void An_upgrade_that_fails_at_its_end_leaves_the_old_version_working()
    {
        using TestBank test = InUse();
        test.Sql("CREATE TABLE later (in_the_way int)");
        Assert.ThrowsAny<DbException>(() => Later(test).Read(db => 0));
        test.AddAgency("B", 1);
        Assert.Equal(1, test.Bank.Store.Read(db => db.Column<long>("SELECT count(*) FROM history_agencies")[0]));
    }

    [Fact]
    public void An_upgrade_is_backed_up_first_whatever_the_limit_and_the_backup_takes_it_back()
    {
        using TestBank test = InUse(TestBank.OnSqlite, "Database:KeepBackups=0");
        Assert.Empty(Backups.Kept(test.Bank, BackupKind.BeforeUpgrade));
        Later(test).Read(db => 0);
        Later(test).Read(db => 0);

        Assert.Equal(1, Restoring.Restore(test.Bank, Assert.Single(Backups.Kept(test.Bank, BackupKind.BeforeUpgrade)), "test").Runs);
        test.AddAgency("B", 1);
    }

    [Fact]
    public void An_upgrade_does_not_start_if_its_backup_cannot_be_written()
    {
        using TestBank test = InUse(TestBank.OnSqlite);
        test.WriteFile("data/backups", "");
        Assert.ThrowsAny<IOException>(() => Later(test).Read(db => 0));
        test.AddAgency("B", 1);
    }

    private static TestBank InUse(params string[] settings)
    {
        var test = new TestBank(settings);
        test.AddAgency("A", 100);
        test.Bank.Store.Write(db => db.Add(new AgencyOverride { AgencyId = "A", From = new DateOnly(2027, 1, 1), Per = Cadence.Weekly }));
        test.AddLot("L1", 100);
        test.Allocate();
        return test;
    }

    private static Store Later(TestBank test) => new(test.Bank) { Engine = new NextVersion(test.Bank.Store.Engine) };
}
