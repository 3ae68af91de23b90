using System.Text.Json;
using AllocationOps.App.Commands;
using AllocationOps.App.Terminals;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Links;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

public sealed class AccessCommandTests : IDisposable
{
    private readonly TestBank test = new("Web:PublicUrl=https://food.example.org");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Five_wrong_passwords_lock_a_name_until_time_or_staff_lift_it()
    {
        bool Accepts(string password) => SignIns.Check(test.Bank, " OFFICE ", password) is not null;
        void Guess(int times) => Parallel.For(0, times, _ => Assert.False(Accepts("a wrong password")));
        Assert.Equal(0, await Piping(TestSite.Password, "user", "add", "office", "--role", "manager", "--password-stdin"));

        Guess(4);
        Assert.True(Accepts(TestSite.Password));
        Guess(5);
        Assert.False(Accepts(TestSite.Password));
        Assert.Contains("locked out until Mon 2026-12-21 12:15", (await test.Allocops("user", "list")).Out);
        test.Time.Advance(TimeSpan.FromMinutes(15));
        Assert.True(Accepts(TestSite.Password));

        test.Bank.Store.Write(db => Users.Get(test.Bank, db, "office").LockoutEnd = DateTimeOffset.UnixEpoch.AddYears(99));
        (await test.Allocops("user", "unlock", "office")).Succeeded();
        Assert.True(Accepts(TestSite.Password));
    }

    [Fact]
    public async Task A_script_gets_a_link_that_works_once_and_not_after_three_days()
    {
        async Task<string> Secret(params string[] args) => (await test.Allocops(args)).Succeeded().Out.Trim().Replace("https://food.example.org/account/welcome/", "");
        void Refused(string secret) => Assert.Throws<InputException>(() => Invitations.Accept(test.Bank, secret, null, TestSite.Password));
        (string replaced, string current) = (await Secret("user", "add", "clerk"), await Secret("user", "password", "clerk"));

        Refused(replaced);
        Assert.Equal(Role.Viewer, Invitations.Accept(test.Bank, current, "someone else", TestSite.Password).Role);
        Refused(current);
        string late = await Secret("user", "password", "clerk", "--link");
        test.AdvanceDays(3);
        Refused(late);

        Assert.Equal("clerk", Assert.Single((await test.Allocops("user", "list", "--json")).Json.EnumerateArray()).GetProperty("name").GetString());
    }

    [Fact]
    public async Task Tokens_and_links_are_printed_bare_and_end_when_told_to()
    {
        test.AddAgency("A", 100);
        string token = (await test.Allocops("token", "add", "warehouse", "--role", "manager", "--days", "2")).Succeeded().Out.Trim();
        string key = (await test.Allocops("link", "make", "A Pantry")).Succeeded().Out.Trim().Replace("https://food.example.org/link/", "");
        JsonElement listed = (await test.Allocops("token", "list", "--json")).Json;
        Assert.Equal((Role.Manager, "A"), (ApiTokens.Check(test.Bank, token)?.Role, test.Bank.Store.Read(db => AgencyLinks.Open(test.Bank, db, key))?.Id));
        Assert.DoesNotContain(token, listed.ToString());
        Assert.Equal(2, (await test.Allocops("token", "add", "WAREHOUSE")).ExitCode);

        test.AdvanceDays(2);
        (await test.Allocops("link", "revoke", "A")).Succeeded();

        Assert.Null(ApiTokens.Check(test.Bank, token));
        Assert.Null(test.Bank.Store.Read(db => AgencyLinks.Open(test.Bank, db, key)));
    }

    [Fact]
    public async Task Bad_input_exits_with_2_and_creates_nothing()
    {
        string[] commands =
        [
            "user add office --role boss", "user add a(b)", "user add schedule", "user add office --password-stdin", "user add office --password-stdin --link", "user remove nobody",
            "user role nobody viewer", "user password nobody", "token add t --days 0", "token revoke none", "link revoke", "link revoke A --all", "link make A",
        ];
        foreach (string command in commands)
        {
            Assert.Equal((command, 2), (command, await Piping("123456789012", command.Split(' '))));
        }

        Assert.False(Directory.Exists(test.Folder.Root));
    }

    private Task<int> Piping(string line, params string[] args) => Cli.RunAsync(
        [.. args, "--data", test.Folder.Root], new Terminal(TextWriter.Null, TextWriter.Null, test.Variables, test.Time) { In = new StringReader(line + "\r\n") }, CancellationToken.None);
}
