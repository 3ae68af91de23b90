using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Database;

public sealed class PostgresTests
{
    [LocalPostgresFact]
    public void Work_goes_on_after_the_server_restarts_and_a_change_that_it_cut_off_is_lost_whole()
    {
        using var server = new LocalPostgres();
        using var test = new TestBank(TestBank.OnPostgres, $"Database:ConnectionString={server.ConnectionString}");
        test.AddAgency("A", 1);
        server.Restart();
        test.AddAgency("B", 1);

        OperationException error = Assert.Throws<OperationException>(() => test.Bank.Store.Write(db =>
        {
            db.Execute("DELETE FROM agencies");
            server.Restart();
            db.Remember("after", "the restart");
        }));
        Assert.Contains("cannot be reached", error.Message);
        Assert.Equal(["A", "B"], test.AgencyIds());

        test.Set($"Database:ConnectionString={server.ConnectionString};Password=hunter2");
        error = Assert.Throws<OperationException>(test.AgencyIds);
        Assert.Contains("refused the sign-in", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [Fact]
    public void A_server_that_is_down_is_named_without_the_password()
    {
        int port = LocalPostgres.FreePort();
        using var test = new TestBank(TestBank.OnPostgres, "Database:WaitSeconds=1", $"Database:ConnectionString=Host=127.0.0.1;Port={port};Database=food;Password=hunter2");
        OperationException error = Assert.Throws<OperationException>(test.AgencyIds);
        Assert.Contains($"food on 127.0.0.1:{port} cannot be reached", error.Message);
        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [PostgresFact]
    public void A_missing_or_read_only_database_says_what_to_do()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        test.AddAgency("A", 1);
        string own = test.ConnectionString();

        test.Set($"Database:ConnectionString={own};Database=allocops_test_missing");
        Assert.Contains("does not exist. Create it", Assert.Throws<OperationException>(test.AgencyIds).Message);
        test.Set($"Database:ConnectionString={own};Options=-c default_transaction_read_only=on");
        Assert.Equal(["A"], test.AgencyIds());
        Assert.Contains("is read-only", Assert.Throws<OperationException>(() => test.AddAgency("B", 1)).Message);
    }

    [PostgresFact]
    public void A_NUL_character_is_bad_input()
    {
        using var test = new TestBank(TestBank.OnPostgres);
        Assert.Contains("NUL", Assert.Throws<InputException>(() => test.AddAgency("A\0", 1)).Message);
    }
}
