using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Backup;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Testing;
using MimeKit;

namespace AllocationOps.Operations.Tests.Backup;

public sealed class RestoreTests : IDisposable
{
    private readonly TestBank test = new(TestBank.OnSqlite, "Database:WaitSeconds=1");

    public RestoreTests()
    {
        test.AddAgency("A", 100);
        test.AddLot("L1", 1000);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_restore_keeps_what_it_replaces_so_it_can_be_undone()
    {
        string backup = BackUp();
        byte[] bytes = File.ReadAllBytes(backup);
        test.AddAgency("B", 100);

        RestoreResult result = Restore(backup);
        Assert.Equal(["A"], test.AgencyIds());
        Assert.Empty(result.Warnings);
        Assert.Equal(bytes, File.ReadAllBytes(backup));
        Restore(result.Replaced);
        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    [Fact]
    public void A_plain_copy_of_the_folder_is_restored_with_the_commits_in_its_log()
    {
        string copy = Path.Combine(test.Scratch, "copy.db");
        test.Bank.Store.Engine.Disconnect();
        File.Copy(test.Folder.DatabaseFile, copy);
        test.AddAgency("B", 100);
        File.Copy(test.Folder.DatabaseFile + "-wal", copy + "-wal");
        Assert.Equal(2, Restore(copy).Agencies);
    }

    [Theory]
    [InlineData("missing", "There is no file")]
    [InlineData("empty", "is not a backup of an allocops database")]
    [InlineData("text", "is damaged, or is not a database")]
    [InlineData("cut short", "is damaged")]
    [InlineData("a page wiped", "is damaged")]
    [InlineData("a row gone", "is damaged")]
    [InlineData("newer", "newer version")]
    public void A_bad_file_is_refused_and_nothing_changes(string fault, string problem)
    {
        using var other = new TestBank(TestBank.OnSqlite);
        other.AddLot("L9", 5);
        other.Sql(fault switch { "newer" => TestDatabase.FutureMigration, "a row gone" => "PRAGMA foreign_keys = 0; DELETE FROM lots", _ => "SELECT 1" });
        other.Bank.Store.Engine.Disconnect();
        byte[] good = File.ReadAllBytes(other.Folder.DatabaseFile);
        string file = Path.Combine(test.Scratch, "bad.db");
        if (fault != "missing")
        {
            File.WriteAllBytes(file, fault switch
            {
                "empty" => [],
                "text" => "date,pounds\n2026-12-21,100\n"u8.ToArray(),
                "cut short" => good[..(good.Length / 2)],
                "a page wiped" => [.. good[..40960], .. new byte[4096], .. good[45056..]],
                _ => good,
            });
        }

        string[] before = Directory.GetFileSystemEntries(test.Folder.Root);
        Assert.Contains(problem, Assert.Throws<InputException>(() => Restore(file)).Message);
        Assert.Equal(before, Directory.GetFileSystemEntries(test.Folder.Root));
        Assert.Equal(["A"], test.AgencyIds());
    }

    [Fact]
    public void A_restore_is_refused_while_a_worker_runs_or_another_program_has_the_database_open()
    {
        string backup = BackUp();
        test.AddAgency("B", 100);
        using (new WorkerPresence(test.Bank))
        using (new WorkerPresence(test.Bank))
        {
            Assert.Contains("The worker is running", Assert.Throws<InputException>(() => Restore(backup)).Message);
        }

        test.Bank.Store.Read(db => (db.Agencies.Count(), Assert.Throws<OperationException>(() => Restore(backup))));
        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Mail_that_may_have_gone_is_held_when_the_damaged_database_cannot_say(bool headerWiped)
    {
        test.RunThisWeek();
        string backup = BackUp();
        MimeMessage first = Assert.Single(await test.CollectMail());
        if (headerWiped)
        {
            test.Overwrite(0, new byte[100]);
        }
        else
        {
            test.DamageTable("outbox");
        }

        byte[] damaged = File.ReadAllBytes(test.Folder.DatabaseFile);
        RestoreResult result = Restore(backup);
        Assert.Equal(damaged, File.ReadAllBytes(result.Replaced));
        Assert.StartsWith("Held 1 message", Assert.Single(result.Warnings.Said()));
        Assert.Single(test.OpenAlerts());
        Assert.Empty(await test.CollectMail());

        Resending.Failed(test.Bank, "test");
        Assert.Equal(first.MessageId, Assert.Single(await test.CollectMail()).MessageId);
    }

    [Fact]
    public async Task Mail_that_was_waiting_goes_only_if_it_has_not_gone_since()
    {
        test.RunThisWeek();
        string backup = BackUp();
        Restore(backup);
        Assert.Single(await test.CollectMail());

        Assert.Empty(Restore(backup).Warnings);
        Assert.Empty(await test.CollectMail());
        Assert.Equal((0, 1, 0), test.MailCounts());
    }

    [Fact]
    public void A_run_made_after_the_backup_is_named_and_the_worker_does_not_make_it_again()
    {
        Firings.Arm(test.Bank);
        string backup = BackUp();
        test.AdvanceDays(7);
        Firings.RunDue(test.Bank, CancellationToken.None);

        Assert.Collection(Restore(backup).Warnings.Said(),
            warning => Assert.StartsWith("The backup has no run for 2026-W53", warning),
            warning => Assert.StartsWith("What was released or cancelled for 2026-W53", warning));
        Firings.Arm(test.Bank);
        Firings.RunDue(test.Bank, CancellationToken.None);
        Assert.Equal(0, test.Bank.Store.Read(db => db.Runs.Count()));
    }

    [Fact]
    public void A_backup_can_replace_a_newer_versions_database()
    {
        string backup = BackUp();
        test.Sql(TestDatabase.FutureMigration);
        Assert.True(File.Exists(Restore(backup).Replaced));
        test.AddAgency("B", 100);
        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    private string BackUp() => Backups.Save(test.Bank, test.Scratch, replace: false).File;

    private RestoreResult Restore(string file) => Restoring.Restore(test.Bank, file, "test");
}
