using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Health;
using AllocationOps.Testing;
using Microsoft.Data.Sqlite;

namespace AllocationOps.Operations.Tests.Database;

public sealed class SqliteTests : IDisposable
{
    private readonly TestBank test = new(TestBank.OnSqlite);

    public void Dispose() => test.Dispose();

    [Fact]
    public void Reading_creates_no_folder()
    {
        Assert.Empty(test.AgencyIds());
        Assert.Equal(0, test.Bank.Store.DryRun(db => db.Runs.Count()));
        Assert.False(Directory.Exists(test.Folder.Root));
    }

    [Fact]
    public void Writes_are_logged_ahead_flushed_and_checked_against_foreign_keys() => Assert.Equal(("wal", 2, 1), test.Bank.Store.Write(db =>
        (db.Column<string>("PRAGMA journal_mode")[0], db.Column<int>("PRAGMA synchronous")[0], db.Column<int>("PRAGMA foreign_keys")[0])));

    [Fact]
    public void A_full_disk_says_so_and_loses_nothing()
    {
        test.AddAgency("A", 1);
        OperationException error = Assert.Throws<OperationException>(() => test.Bank.Store.Write(db =>
        {
            db.Execute("DELETE FROM agencies; PRAGMA max_page_count = 1");
            db.Remember("large", new string('x', 1_000_000));
        }));
        Assert.Contains("is full, so nothing was changed", error.Message);
        test.AddAgency("B", 1);
        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    [Fact]
    public void A_failed_write_is_explained_by_its_extended_code_too() => Assert.Contains("could not read or write", Assert.Throws<OperationException>(
        () => test.Bank.Store.Engine.Explaining<int>(() => throw new SqliteException("disk I/O error", errorCode: 778))).Message);

    [Fact]
    public void A_read_only_database_can_be_read_and_says_why_it_cannot_be_changed()
    {
        test.AddAgency("A", 1);

        // Permissions do not bind root, but SQLite will not write a file whose header names an unknown write version.
        test.Overwrite(18, 3);
        test.Set();
        Assert.Equal(["A"], test.AgencyIds());
        Assert.Contains("cannot be opened for writing", Assert.Throws<OperationException>(() => test.AddAgency("B", 1)).Message);
        Assert.Throws<OperationException>(() => DatabaseCheck.Examine(test.Bank));
    }

    [Fact]
    public void A_file_that_is_not_a_database_is_left_as_it_is()
    {
        string file = test.WriteFile("data/allocops.db", "id,name,demand\n1,Ash Pantry,100\n");
        Assert.Contains("allocops restore", Assert.Throws<DamagedDatabaseException>(() => test.AddAgency("A", 1)).Said());
        Assert.StartsWith("id,name", File.ReadAllText(file));
    }

    [Fact]
    public void The_checkup_finds_damage_in_a_table_that_nothing_has_read()
    {
        test.AddAgency("A", 1);
        Assert.Equal(Finding.Ok, DatabaseCheck.Examine(test.Bank).Finding);
        test.DamageTable("receipts");
        Assert.Throws<DamagedDatabaseException>(() => DatabaseCheck.Examine(test.Bank));
    }

    [Fact]
    public void A_newer_versions_file_keeps_every_byte()
    {
        test.AddAgency("A", 1);
        test.Bank.Store.Engine.Disconnect();
        test.Sql($"{TestDatabase.FutureMigration}; PRAGMA journal_mode = DELETE");
        byte[] before = File.ReadAllBytes(test.Folder.DatabaseFile);
        test.Set();

        Assert.Throws<NewerDatabaseException>(() => test.AddAgency("B", 1));
        test.Bank.Store.Engine.Disconnect();
        Assert.Equal(before, File.ReadAllBytes(test.Folder.DatabaseFile));
    }
}
