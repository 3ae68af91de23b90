using System.Net;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Voices;
using AllocationOps.Testing;
using Microsoft.Data.Sqlite;

namespace AllocationOps.App.Tests.Access;

public sealed class IdentityTests
{
    private const string Wrong = "a wrong password";

    private static readonly string Release = Path.Combine(AppContext.BaseDirectory, "Fixtures", "Releases", "1.0.0");

    /// <summary>What a database of the release may hold besides the fixture's rows. The test's clock reads 12:00.</summary>
    private static string InUse(string zone) => $"""
        UPDATE staff_users SET locked_until = '2026-12-21 12:10:00{zone}' WHERE name = 'viewer';
        UPDATE staff_users SET failed_sign_ins = 4 WHERE name = 'manager';
        UPDATE invitations SET hash = '{Secrets.Hash("invitation")}' WHERE user_id IS NOT NULL;
        UPDATE api_tokens SET hash = '{Secrets.Hash("token")}';
        """;

    [Fact]
    public async Task The_releases_users_lock_outs_links_and_tokens_work_on_SQLite()
    {
        using var test = new TestBank(TestBank.OnSqlite, "Mail:Transport=off");
        test.Folder.Create();
        File.Copy(Path.Combine(Release, "sqlite.db"), test.Folder.DatabaseFile);
        using (var connection = new SqliteConnection($"Data Source={test.Folder.DatabaseFile};Pooling=False"))
        {
            connection.Open();
            new SqliteCommand(InUse(zone: ""), connection).ExecuteNonQuery();
        }

        await CheckUpgradedAsync(test);
    }

    [PostgresFact]
    public async Task The_releases_users_lock_outs_links_and_tokens_work_on_PostgreSQL()
    {
        using var test = new TestBank(TestBank.OnPostgres, "Mail:Transport=off");
        test.Sql(File.ReadAllText(Path.Combine(Release, "postgres.sql")) + "SET search_path = public;" + InUse(zone: "+00"));
        await CheckUpgradedAsync(test);
    }

    [Fact]
    public void A_change_that_fails_later_leaves_neither_the_user_nor_an_audit_entry()
    {
        using var test = new TestBank();
        Assert.Throws<InputException>(() => test.Bank.Store.Write(db =>
        {
            Users.Add(test.Bank, db, "office", Role.Manager, password: null, "test");
            Users.Add(test.Bank, db, "OFFICE", Role.Viewer, password: null, "test");
        }));
        test.Bank.Store.DryRun(db => Users.Add(test.Bank, db, "office", Role.Manager, password: null, "test"));

        Assert.Equal((0, 0), test.Bank.Store.Read(db => (db.Set<StaffUser>().Count(), db.Set<AuditEntry>().Count())));
    }

    [Fact]
    public void A_name_may_be_in_any_script_and_a_refused_password_keeps_the_old_one()
    {
        using var test = new TestBank();
        test.Bank.Store.Write(db => Users.Add(test.Bank, db, "Склад Añil", Role.Viewer, TestSite.Password, "test"));

        var refusal = Assert.Throws<InputException>(() => SignIns.ChangePassword(test.Bank, "Склад Añil", TestSite.Password, "short"));

        Assert.StartsWith("The password is too short.", Assert.Single(refusal.Problems).ToString());
        Assert.NotNull(SignIns.Check(test.Bank, "склад AÑIL", TestSite.Password));
    }

    [Fact]
    public void Only_the_command_line_is_told_to_type_a_command()
    {
        using var test = new TestBank();
        var user = Assert.Throws<InputException>(() => Users.Unlock(test.Bank, "x", "test")).Problems[0];
        var token = Assert.Throws<InputException>(() => ApiTokens.Revoke(test.Bank, "x", "test")).Problems[0];

        Assert.Contains("\"allocops user list\"", FrontEnds.Json.Say(user));
        Assert.Contains("\"allocops token list\"", FrontEnds.Json.Say(token));
        Assert.Equal("There is no user \"x\". The People page lists them.", FrontEnds.Console(test.Bank.Format).Say(user));
    }

    private static async Task CheckUpgradedAsync(TestBank test)
    {
        // The viewer's lock-out runs to its end.
        Assert.Null(SignIns.Check(test.Bank, "viewer", TestSite.Password));
        test.Time.Advance(TimeSpan.FromMinutes(10));
        Assert.Equal(Role.Viewer, SignIns.Check(test.Bank, "viewer", TestSite.Password)?.Role);

        // The manager's four wrong passwords still count.
        Assert.Null(SignIns.Check(test.Bank, "manager", Wrong));
        Assert.Null(SignIns.Check(test.Bank, "manager", TestSite.Password));
        Assert.Equal(1, test.Bank.Store.Read(db => db.Set<AuditEntry>().Count(entry => entry.Actor == "sign-in (automatic)")));
        DateTimeOffset now = test.Time.GetUtcNow();
        StaffUser locked = test.Bank.Store.Read(db => db.Set<StaffUser>().Single(user => user.LockoutEnd > now));
        Assert.Equal(("manager", now.AddMinutes(15)), (locked.Name, locked.LockoutEnd));
        Users.Unlock(test.Bank, "manager", "test");

        Assert.Equal("viewer", Invitations.Accept(test.Bank, "invitation", null, "three unrelated words").Name);
        Assert.Equal("dashboard", ApiTokens.Check(test.Bank, "token")?.Name);

        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient manager = await site.SignedInAsync(name: "manager");
        Assert.Equal(HttpStatusCode.OK, (await manager.GetAsync("/people")).StatusCode);
    }
}
