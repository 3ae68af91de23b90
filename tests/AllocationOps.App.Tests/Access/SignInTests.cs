using System.Net;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

public sealed class SignInTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task The_link_printed_at_start_makes_the_first_manager_once()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient first = site.Stranger(), second = site.Stranger();
        Assert.Contains("There is no manager yet", await first.GetStringAsync("/account/sign-in"));
        Assert.Contains("--accent", await first.GetStringAsync("/console.css"));
        Assert.Contains("first manager", await first.GetStringAsync(site.FirstManagerLink));

        HttpResponseMessage weak = await first.SubmitAsync(site.FirstManagerLink, ("name", "boss"), ("password", "short"), ("again", "short"));
        Assert.Contains("too short", await weak.Content.ReadAsStringAsync());
        await first.SubmitAsync(site.FirstManagerLink, ("name", "boss"), ("password", TestSite.Password), ("again", TestSite.Password));
        HttpResponseMessage late = await second.SubmitAsync(site.FirstManagerLink, ("name", "other"), ("password", TestSite.Password), ("again", TestSite.Password));

        Assert.Contains("no longer works", await late.Content.ReadAsStringAsync());
        Assert.Contains("Signed in as boss", await first.GetStringAsync("/account/password"));
        Assert.Equal([("boss", Role.Manager)], test.Bank.Store.Read(db => Users.List(test.Bank, db)).Select(user => (user.Name, user.Role)));
        Assert.Equal("/account/sign-in?next=%2Faccount%2Fpassword", (await second.GetAsync("/account/password")).Headers.Location?.ToString());
    }

    [Fact]
    public async Task Failures_are_pages_for_people_and_problem_details_for_programs()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient viewer = await site.SignedInAsync(Role.Viewer), stranger = site.Stranger();

        await Expect(await viewer.GetAsync("/no-such-page"), HttpStatusCode.NotFound, "<h1>There is nothing here");
        await Expect(await viewer.SubmitAsync("/no-such-page"), HttpStatusCode.Forbidden, "<h1>Only a manager");
        await Expect(await viewer.PostAsync("/account/sign-out", null), HttpStatusCode.BadRequest, "The form was too old");
        await Expect(await stranger.GetAsync("/api/v1/runs"), HttpStatusCode.Unauthorized, "\"title\":\"A token is needed\"");
    }

    private static async Task Expect(HttpResponseMessage answer, HttpStatusCode status, string words)
    {
        Assert.Contains(words, await answer.Content.ReadAsStringAsync());
        Assert.Equal(status, answer.StatusCode);
    }
}
