using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Database;

/// <summary>The ways in which a server may be reached, and the limits that hosted ones set.</summary>
public sealed class PostgresLimitTests
{
    [LocalPostgresFact]
    public async Task A_Unix_socket_works_and_its_idle_limit_is_named()
    {
        using var server = new LocalPostgres();
        using var test = new TestBank(TestBank.OnPostgres, $"Database:ConnectionString={server.SocketConnectionString}");
        test.AddAgency("A", 1);

        Assert.Equal(["A"], test.AgencyIds());
        Assert.Equal(["socket"], test.Bank.Store.Read(db => db.Column<string>("SELECT 'socket' WHERE inet_client_addr() IS NULL")));
        await AssertIdleLimitIsNamed(test);
    }

    [PostgresFact]
    public async Task The_limit_on_an_idle_transaction_is_named_and_nothing_is_changed()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        test.AddAgency("A", 1);
        await AssertIdleLimitIsNamed(test);
    }

    [PostgresFact]
    public void The_limit_on_a_statement_is_named_and_nothing_is_changed()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        test.AddAgency("A", 1);

        OperationException error = Assert.Throws<OperationException>(() => test.Bank.Store.Write(db =>
        {
            db.Execute("DELETE FROM agencies; SET LOCAL statement_timeout = 20");
            db.Execute("SELECT pg_sleep(60)");
        }));

        Assert.Contains("SET statement_timeout = 0", error.Message);
        Assert.Equal(["A"], test.AgencyIds());
    }

    [PostgresFact]
    public async Task A_pooled_connection_that_the_server_ended_as_idle_is_replaced()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        test.AddAgency("A", 1);
        int backend = test.Bank.Store.Write(db =>
        {
            db.Execute("SET idle_session_timeout = 20");
            return Backend(db);
        });
        await Wait.Until(() => HasEnded(test, backend));

        test.AddAgency("B", 1);

        Assert.Equal(["A", "B"], test.AgencyIds());
    }

    [PostgresFact]
    public void Other_failures_of_the_server_are_put_in_words()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        (string State, string Remedy)[] cases =
        [
            ("25P04", "SET transaction_timeout = 0"),
            ("40P01", "Try again"),
            ("53200", "See the server's log"),
            ("58030", "See the server's log"),
        ];
        foreach ((string state, string remedy) in cases)
        {
            string raise = $"DO $$ BEGIN RAISE 'made up' USING ERRCODE = '{state}'; END $$";
            Assert.Contains(remedy, Assert.Throws<OperationException>(() => test.Bank.Store.Write(db => db.Execute(raise))).Message);
        }
    }

    private static async Task AssertIdleLimitIsNamed(TestBank test)
    {
        OperationException error = await Assert.ThrowsAsync<OperationException>(() => Task.Run(() => test.Bank.Store.Write(db =>
        {
            int backend = Backend(db);
            db.Execute("DELETE FROM agencies; SET LOCAL idle_in_transaction_session_timeout = 20");
            Wait.Until(() => HasEnded(test, backend)).GetAwaiter().GetResult();
            db.Remember("after", "a long plan");
        })));

        Assert.Contains("idle_in_transaction_session_timeout", error.Message);
        Assert.Equal(["A"], test.AgencyIds());
    }

    private static int Backend(FoodBankDb db) => db.Column<int>("SELECT pg_backend_pid()")[0];

    private static bool HasEnded(TestBank test, int backend)
    {
        using var connection = test.Connect();
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT 1 FROM pg_stat_activity WHERE pid = {backend}";
        return command.ExecuteScalar() is null;
    }
}
