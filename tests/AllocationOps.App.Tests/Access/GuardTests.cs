using System.Net;
using System.Text.RegularExpressions;
using AllocationOps.App.Web;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

public sealed class GuardTests : IDisposable
{
    private readonly TestBank test = new("Mail:Transport=off");

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task A_demotion_a_new_password_a_removal_and_a_revocation_apply_at_once()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient boss = await site.SignedInAsync(), desk = await site.SignedInAsync(name: "deputy"), phone = await site.SignedInAsync(name: "deputy");
        using HttpClient program = site.WithToken(test, Role.Viewer);
        await desk.GetAsync("/people").Is(HttpStatusCode.OK);
        await program.GetAsync("/api/v1/runs").Is(HttpStatusCode.OK);

        string kept = Regex.Match(await desk.SubmitAsync("/people?handler=invite", ("user", "Manager")).Is(HttpStatusCode.OK), @"/account/welcome/\w+").Value;
        await boss.SubmitAsync("/people?handler=role", ("user", "DEPUTY"), ("role", "viewer")).Is(HttpStatusCode.Redirect);
        await program.GetAsync(kept).Is(HttpStatusCode.NotFound, "no longer works");
        await desk.GetAsync("/people").Is(HttpStatusCode.Forbidden);
        await desk.SubmitAsync("/account/password", ("current", "not the password"), ("password", "a longer one now"), ("again", "a longer one now")).Is(HttpStatusCode.BadRequest);
        await desk.SubmitAsync("/account/password", ("current", TestSite.Password), ("password", "a longer one now"), ("again", "a longer one now")).Is(HttpStatusCode.Redirect);
        await desk.GetAsync("/api/v1/runs").Is(HttpStatusCode.OK);
        await phone.GetAsync("/api/v1/runs").Is(HttpStatusCode.Unauthorized);

        (await test.Allocops("user", "remove", "deputy")).Succeeded();
        (await test.Allocops("token", "revoke", "viewer program")).Succeeded();
        await desk.GetAsync("/api/v1/runs").Is(HttpStatusCode.Unauthorized);
        await program.GetAsync("/api/v1/runs").Is(HttpStatusCode.Unauthorized);
        await boss.SubmitAsync("/people?handler=remove", ("user", "Manager")).Is(HttpStatusCode.BadRequest, "the only manager");
    }

    [Fact]
    public async Task A_sign_in_is_good_at_another_worker_that_shares_the_database()
    {
        using var jar = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false });
        await using (TestSite first = await TestSite.StartAsync(test))
        {
            jar.BaseAddress = new Uri(first.Url);
            using HttpResponseMessage signedIn = await jar.SubmitAsync("/account/sign-in?next=//example.org", ("name", first.AddUser()), ("password", TestSite.Password));
            Assert.Equal("/", signedIn.Headers.Location?.ToString());
        }

        test.Set();
        await using TestSite second = await TestSite.StartAsync(test);

        await jar.GetAsync($"{second.Url}/people").Is(HttpStatusCode.OK);
        Assert.Equal((1, ""), (test.Bank.Store.Read(db => db.Set<ProtectionKey>().Count()), second.FirstManagerLink));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("10.1.0.0/16", false)]
    [InlineData("10.1.0.0/16; 127.0.0.1", true)]
    public async Task Forwarded_headers_count_only_from_a_trusted_proxy(string proxies, bool believed)
    {
        test.Set($"Web:TrustedProxies={proxies}");
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient client = site.Stranger();
        client.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        client.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.1");

        using HttpResponseMessage answer = await client.GetAsync("/account/sign-in");

        Assert.Equal((believed, believed), (answer.Headers.Contains("Strict-Transport-Security"), answer.Headers.GetValues("Set-Cookie").Single().Contains("; secure")));
    }

    [Fact]
    public async Task Floods_and_huge_uploads_are_refused_while_fifty_readers_at_one_address_go_on()
    {
        test.Set("Web:MaxUploadMegabytes=1");
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient office = await site.SignedInAsync(), guesser = site.Stranger(), program = site.WithToken(test, Role.Manager);

        // Twice the limit and more, so that one window holds too many even if the flood spans two.
        HttpResponseMessage[] flood = await Task.WhenAll(Enumerable.Range(0, (2 * Limits.PasswordsAMinute) + 1).Select(_ => guesser.PostAsync("/account/sign-in", null)));
        await Task.WhenAll(Enumerable.Range(0, 50).Select(async _ =>
        {
            await office.GetAsync("/audit").Is(HttpStatusCode.OK);
            await office.GetAsync("/api/v1/runs").Is(HttpStatusCode.OK);
        }));

        await Task.FromResult(flood.First(answer => answer.StatusCode != HttpStatusCode.BadRequest)).Is(HttpStatusCode.TooManyRequests, "Wait a minute");
        await office.PostAsync("/people", new ByteArrayContent(new byte[20_000_000])).Is(HttpStatusCode.RequestEntityTooLarge, "<h1>That is too large");
        await program.PostAsync("/api/v1/donations", new StringContent(new string(' ', 1_100_000), null, "application/json")).Is(HttpStatusCode.RequestEntityTooLarge, "MaxUploadMegabytes");
    }

    [Fact]
    public async Task No_key_reaches_the_log_at_any_level_nor_the_database()
    {
        test.Set("Logging:LogLevel:Default=Trace", "Logging:LogLevel:Microsoft=Trace", "Logging:Console:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics=Trace");
        test.AddAgency("A", 100);
        string link = test.LinkOf("A");
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient volunteer = site.Stranger(), program = site.WithToken(test, Role.Viewer);
        string token = program.DefaultRequestHeaders.Authorization!.Parameter!;

        await volunteer.GetAsync(site.FirstManagerLink).Is(HttpStatusCode.OK);
        await volunteer.GetAsync(link).Is(HttpStatusCode.OK, "No allocation yet");
        await volunteer.GetAsync($"{link}/nothing").Is(HttpStatusCode.NotFound, "There is nothing here");
        await volunteer.SubmitAsync($"{link}/capacity", ("capacity", "50")).Is(HttpStatusCode.Redirect);
        await program.GetAsync("/api/v1/runs").Is(HttpStatusCode.OK);

        Assert.Contains("dbug:", site.Printed);
        Assert.DoesNotMatch($"{link[^32..]}|{token}", site.Printed);
        Assert.Single(Regex.Matches(site.Printed, site.FirstManagerLink[^48..]));
        Assert.Equal(Secrets.Hash(token), test.Bank.Store.Read(db => db.Set<ApiToken>().Single().Hash));
    }
}
