using System.Net;
using AllocationOps.Operations.Access;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

public sealed class AccountFormTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Every_form_takes_a_password_with_the_spaces_around_it()
    {
        const string First = " three unrelated words ", Second = " four quite unrelated words ";
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient boss = site.Stranger(), again = site.Stranger();

        await boss.SubmitAsync(site.FirstManagerLink, ("name", " boss "), ("password", First), ("again", First)).Is(HttpStatusCode.Redirect);
        await boss.SubmitAsync("/account/password", ("current", First), ("password", Second), ("again", Second)).Is(HttpStatusCode.Redirect);

        await again.SubmitAsync("/account/sign-in", ("name", "boss"), ("password", Second.Trim())).Is(HttpStatusCode.BadRequest, "value=\"boss\"");
        await again.SubmitAsync("/account/sign-in", ("name", ""), ("password", "")).Is(HttpStatusCode.BadRequest, "not accepted");
        await again.SubmitAsync("/account/sign-in", ("name", "boss"), ("password", Second)).Is(HttpStatusCode.Redirect);
        Assert.NotNull(SignIns.Check(test.Bank, "boss", Second));
    }

    [Fact]
    public async Task The_People_page_keeps_what_was_typed_only_when_it_refuses()
    {
        await using TestSite site = await TestSite.StartAsync(test);
        using HttpClient boss = await site.SignedInAsync();
        Task<HttpResponseMessage> Add() => boss.SubmitAsync("/people?handler=add", ("name", "desk"), ("role", "viewer"));
        Task<HttpResponseMessage> Token(string days) => boss.SubmitAsync("/people?handler=token", ("token", "scanner"), ("role", "viewer"), ("days", days));

        Assert.DoesNotContain("name=\"name\" value=\"desk\"", await Add().Is(HttpStatusCode.OK, "The link for desk"));
        await Add().Is(HttpStatusCode.BadRequest, "name=\"name\" value=\"desk\"");
        await Token("soon").Is(HttpStatusCode.BadRequest, "value=\"scanner\"");
        Assert.Empty(test.Bank.Store.Read(ApiTokens.List));

        await Token("30").Is(HttpStatusCode.OK, "until Jan 20, 2027");
        await boss.SubmitAsync("/people?handler=revoke", ("revoke", "scanner")).Is(HttpStatusCode.Redirect);
        await boss.SubmitAsync("/people?handler=revoke", ("revoke", "scanner")).Is(HttpStatusCode.BadRequest, "The People page lists them.");
        await boss.SubmitAsync("/people?handler=unlock", ("user", "desk")).Is(HttpStatusCode.Redirect);
    }
}
