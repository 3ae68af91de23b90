using System.Data.Common;
using AllocationOps.Data;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Database;

/// <summary>What every operation relies on, on whichever database the suite is running.</summary>
public sealed class StoreTests
{
    [Fact]
    public async Task Writers_that_start_together_on_nothing_take_turns()
    {
        using var test = new TestBank();
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Factory.StartNew(() =>
        {
            Installation bank = test.Another();
            for (int turn = 0; turn < 10; turn++)
            {
                bank.Store.Write(db => db.Remember("count", $"{int.Parse(db.Recall("count") ?? "0") + 1}"));
            }
        }, TaskCreationOptions.LongRunning)));

        Assert.Equal("40", test.Bank.Store.Read(db => db.Recall("count")));
    }

    [Fact]
    public void A_read_sees_one_state_and_holds_up_no_writer()
    {
        using var test = new TestBank();
        test.AddAgency("A", 1);
        Assert.Equal((1, 1), test.Bank.Store.Read(db =>
        {
            int before = db.Agencies.Count();
            test.AddAgency("B", 1);
            return (before, db.Agencies.Count());
        }));
        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    [Fact]
    public void A_failed_write_leaves_nothing()
    {
        using var test = new TestBank();
        test.AddAgency("A", 1);
        int AddTwo(FoodBankDb db)
        {
            db.InsertAll([new Agency { Id = "B", Name = "B", Per = Cadence.Weekly }]);
            db.Add(new Agency { Id = "C", Name = "C", Per = Cadence.Weekly });
            db.SaveChanges();
            return db.Agencies.Count();
        }

        Assert.Throws<InputException>(() => test.Bank.Store.Write(db => AddTwo(db) == 3 ? throw new InputException($"No.") : 0));
        Assert.Equal(["A"], test.AgencyIds());
    }

    [Fact]
    public void Text_is_kept_exactly_and_sorts_by_code_point()
    {
        using var test = new TestBank();
        string[] ids = ["007", "B", "Z\t\"'\\N{0}", "a", "Āina", "Єдність"];
        test.Bank.Store.Write(db => db.InsertAll(ids.Reverse().Select(id => new Agency { Id = id, Name = id, Per = Cadence.Weekly })));
        Assert.Equal(ids, test.AgencyIds());
    }

    [Fact]
    public void Bulk_rows_get_ids_in_order_and_keep_their_instants_in_UTC()
    {
        using var test = new TestBank();
        DateTime at = test.Bank.UtcNow.AddMicroseconds(123_456);
        test.Bank.Store.Write(db => db.InsertAll(Enumerable.Range(0, 3).Select(index => new AuditEntry { At = at, Actor = "", What = $"{index}" })));
        List<AuditEntry> entries = test.Bank.Store.Read(db => db.Set<AuditEntry>().OrderBy(entry => entry.Id).ToList());
        Assert.Equal(["0", "1", "2"], entries.Select(entry => entry.What));
        Assert.All(entries, entry => Assert.Equal((at, DateTimeKind.Utc), (entry.At, entry.At.Kind)));
    }

    [Fact]
    public void A_locked_database_says_so_and_can_still_be_read()
    {
        using var test = new TestBank("Database:WaitSeconds=1");
        test.AddAgency("A", 1);
        using (test.Another().Store.Engine.Begin(Intent.Write))
        {
            Assert.Contains("still locked after 1 s, so nothing was changed", Assert.Throws<OperationException>(() => test.AddAgency("B", 1)).Message);
            Assert.Equal(1, test.Another().Store.Read(db => db.Agencies.Count()));
        }

        test.AddAgency("C", 1);
        Assert.Equal(["A", "C"], test.AgencyIds());
    }

    [Fact]
    public void A_newer_versions_database_is_refused_by_a_new_process_and_by_one_already_running()
    {
        using var test = new TestBank();
        test.AddAgency("A", 1);
        test.Sql(TestDatabase.FutureMigration);

        Assert.Throws<NewerDatabaseException>(() => test.AddAgency("B", 1));
        Assert.Contains("20990101000000_Future", Assert.Throws<NewerDatabaseException>(() => test.Another().Store.Read(db => 0)).Message);
        using DbConnection connection = test.Connect();
        using DbCommand count = connection.Command("SELECT count(*) FROM agencies");
        Assert.Equal(1L, count.ExecuteScalar());
    }

    [Fact]
    public void A_migration_that_stops_halfway_leaves_no_trace_and_the_next_start_finishes_it()
    {
        using var test = new TestBank();
        test.Folder.Create();
        test.Sql("CREATE TABLE run_lots (in_the_way int)");
        Assert.ThrowsAny<DbException>(() => test.AddAgency("A", 1));
        Assert.ThrowsAny<DbException>(() => test.Sql("SELECT * FROM agencies"));

        test.Sql("DROP TABLE run_lots");
        test.AddAgency("A", 1);
        Assert.Equal(["A"], test.AgencyIds());
    }

    [Theory]
    [InlineData("Database:ConnectionString=postgres://allocops:hunter2@127.0.0.1/allocops")]
    [InlineData("Database:ConnectionString=Host=127.0.0.1;Password=a;hunter2=b")]
    [InlineData("Database:ConnectionString=Host=127.0.0.1;Port=hunter2")]
    [InlineData("Database:ConnectionString=Password=hunter2")]
    [InlineData("Database:ConnectionString=")]
    public void A_connection_string_that_cannot_be_read_is_named_and_never_quoted(string setting)
    {
        using var test = new TestBank(TestBank.OnPostgres, setting);
        InputException error = Assert.Throws<InputException>(() => test.Bank);
        Assert.Contains("Database:ConnectionString", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }
}
