using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Backup;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Backup;

public sealed class BackupTests : IDisposable
{
    private readonly TestBank test = new(TestBank.OnSqlite, "Database:KeepBackups=2");

    public BackupTests()
    {
        test.AddAgency("A", 100);
        test.AddLot("L1", 1000);
    }

    private IEnumerable<string> Kept => Backups.Kept(test.Bank, BackupKind.AfterRun).Select(file => Path.GetFileName(file));

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_backup_during_a_write_is_one_file_that_holds_what_was_committed()
    {
        string folder = Path.Combine(test.Scratch, "it's; new") + Path.DirectorySeparatorChar;
        BackupResult backup = test.Bank.Store.Write(db =>
        {
            db.Execute("DELETE FROM agencies");
            return Backups.Save(test.Another(), folder, replace: false);
        });

        Assert.Equal([$"{folder}allocops-20261221T120000Z.db"], Directory.GetFiles(folder));
        using var elsewhere = new TestBank(TestBank.OnSqlite);
        Restoring.Restore(elsewhere.Bank, backup.File, "test");
        Assert.Equal(["A"], elsewhere.AgencyIds());
    }

    [Fact]
    public void A_backup_replaces_a_file_only_when_told_to_and_never_the_database()
    {
        string file = test.WriteFile("notes.txt", "Mine.");
        Assert.Contains("--force", Assert.Throws<InputException>(() => Backups.Save(test.Bank, file, replace: false)).Said());
        Assert.Equal("Mine.", File.ReadAllText(file));
        Assert.True(Backups.Save(test.Bank, file, replace: true).Bytes > 4096);
        Assert.Throws<InputException>(() => Backups.Save(test.Bank, test.Folder.DatabaseFile, replace: true));
        Assert.Throws<InputException>(() => Backups.Save(test.Bank, test.Folder.DatabaseFile + "-wal", replace: true));

        string link = Directory.CreateSymbolicLink(Path.Combine(test.Scratch, "link"), test.Folder.Root).FullName;
        Assert.Throws<InputException>(() => Backups.Save(test.Bank, Path.Combine(link, "allocops.db"), replace: true));
    }

    [Fact]
    public void Each_scheduled_run_is_backed_up_and_only_the_newest_are_kept()
    {
        string own = test.WriteFile("data/backups/after-run-mine.db", "");
        Firings.Arm(test.Bank);
        for (int week = 0; week < 3; week++)
        {
            Fire();
        }

        Assert.Equal(["after-run-20270111T120000Z.db", "after-run-20270104T120000Z.db"], Kept);
        Assert.True(File.Exists(own));
        Assert.Equal(3, Restoring.Restore(test.Bank, Backups.Kept(test.Bank, BackupKind.AfterRun)[0], "test").Runs);
    }

    [Fact]
    public void A_backup_that_fails_raises_an_alert_and_the_run_stands()
    {
        string inTheWay = test.WriteFile("data/backups", "");
        Firings.Arm(test.Bank);
        Fire();
        Assert.Equal("The backup after the run failed", Assert.Single(test.OpenAlerts()).Subject);
        Assert.Equal((1, 0), test.Bank.Store.Read(db => (db.Runs.Count(), DueFiring.Read(db).Failures)));

        File.Delete(inTheWay);
        Fire();
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public void Damage_never_pushes_out_a_good_backup()
    {
        Backups.AfterScheduledRun(test.Bank);
        Backups.AfterScheduledRun(test.Bank);
        test.DamageTable("receipts");
        Assert.Throws<DamagedDatabaseException>(() => Backups.AfterScheduledRun(test.Bank));
        Assert.Equal(["after-run-20261221T120000Z-002.db", "after-run-20261221T120000Z.db"], Kept);
        Assert.Equal(2, Directory.GetFiles(Backups.Folder(test.Bank)).Length);
    }

    [Fact]
    public void The_checkup_points_to_a_backup_when_the_database_has_gone()
    {
        Backups.AfterScheduledRun(test.Bank);
        test.Bank.Store.Engine.Disconnect();
        File.Delete(test.Folder.DatabaseFile);
        var (finding, detail) = DatabaseCheck.Examine(test.Bank);
        Assert.Equal(Finding.Problem, finding);
        Assert.Contains("after-run-20261221T120000Z.db", detail.Said());
    }

    private void Fire()
    {
        test.AdvanceDays(7);
        Firings.RunDue(test.Bank, CancellationToken.None);
    }
}
