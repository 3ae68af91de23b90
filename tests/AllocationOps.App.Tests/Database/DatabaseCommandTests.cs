using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Health;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Database;

public sealed class DatabaseCommandTests
{
    [Fact]
    public async Task A_running_worker_is_backed_up_but_not_restored_under()
    {
        using var test = new TestBank(TestBank.OnSqlite);
        string file = Path.Combine(test.Scratch, "copy.db");
        Assert.Equal(2, (await test.Allocops("backup", file)).ExitCode);
        Assert.False(Directory.Exists(test.Folder.Root));

        test.AddAgency("A", 1);
        await using (await TestSite.StartAsync(test))
        {
            Assert.Equal(file, (await test.Allocops("backup", file, "--json")).Json.GetProperty("file").GetString());
            test.AddAgency("B", 1);
            Outcome refused = await test.Allocops("restore", file);
            Assert.Equal(2, refused.ExitCode);
            Assert.Contains("The worker is running", refused.Error);
        }

        Assert.StartsWith("Restored 1 agency, 0 lots and 0 runs", (await test.Allocops("restore", file)).Succeeded().Out);
        Assert.Equal(["A"], test.AgencyIds());
    }

    [Theory]
    [InlineData("backup", "pg_dump")]
    [InlineData("restore", "pg_restore")]
    public async Task On_PostgreSQL_the_commands_name_its_own_tools(string command, string tool)
    {
        using var test = new TestBank(TestBank.OnPostgres, $"Database:ConnectionString=Host=127.0.0.1;Port={LocalPostgres.FreePort()}");
        Outcome outcome = await test.Allocops(command, test.WriteFile("copy.db", ""));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(tool, outcome.Error);
    }

    [PostgresFact]
    public async Task A_move_brings_every_value_of_every_table_and_work_goes_on_from_there()
    {
        using TestBank test = await FullBank.OnSqliteAsync();
        var before = test.Contents();
        string shown = (await test.Allocops("show", "--json")).Succeeded().Out;
        Assert.Contains("Database:Provider", (await test.Allocops("move-to-postgres")).Error);

        test.Set(TestBank.OnPostgres);
        Assert.Equal(Finding.Warning, DatabaseCheck.Examine(test.Bank).Finding);
        JsonElement moved = (await test.Allocops("move-to-postgres", "--json")).Json;
        Assert.Equal(before.Values.Sum(rows => rows.Count), moved.GetProperty("tables").EnumerateArray().Sum(table => table.GetProperty("rows").GetInt32()));

        var after = test.Contents();
        Assert.Equal(1, after["audit_entries"].RemoveAll(row => row["what"].StartsWith("Moved the database", StringComparison.Ordinal)));
        Assert.Equal(JsonSerializer.Serialize(before), JsonSerializer.Serialize(after));
        Assert.Equal(shown, (await test.Allocops("show", "--json")).Succeeded().Out);
        Assert.False(File.Exists(test.Folder.DatabaseFile));

        test.Bank.Store.Write(db => Alerts.Record(test.Bank, db, "next", "The alert after the deleted one", $""));
        Assert.Equal(before["alerts"].Max(row => long.Parse(row["id"])) + 2, test.OpenAlerts()[0].Id);
        test.AdvanceDays(7);
        test.AddLot("L3", 500);
        test.Allocate();

        test.Set(TestBank.OnSqlite);
        (await test.Allocops("restore", moved.GetProperty("kept").GetString())).Succeeded();
        Assert.Equal(3, test.AgencyIds().Length);
    }

    [PostgresFact]
    public async Task A_move_that_cannot_be_whole_moves_nothing()
    {
        using var test = new TestBank(TestBank.OnSqlite);
        test.AddAgency("A", 1);
        test.AddLot("L\0", 1);
        test.Set(TestBank.OnPostgres);
        Assert.Equal(2, (await test.Allocops("move-to-postgres")).ExitCode);
        Assert.Empty(test.AgencyIds());

        test.AddAgency("P", 1);
        Assert.Contains("is in use already: agencies has rows", (await test.Allocops("move-to-postgres")).Error);
        Assert.Empty(Backups.Kept(test.Bank, BackupKind.BeforeMove));
        test.Set(TestBank.OnSqlite);
        Assert.Equal(["A"], test.AgencyIds());
    }
}
