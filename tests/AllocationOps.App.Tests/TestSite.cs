using System.Net;
using System.Text.RegularExpressions;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Testing;
using Microsoft.AspNetCore.Builder;

namespace AllocationOps.App.Tests;

/// <summary>The real host, on a loopback port of its own.</summary>
internal sealed class TestSite(TestBank test, WebApplication app, StringWriter printed) : IAsyncDisposable
{
    public const string Password = "plums in the icebox";

    public WebApplication App => app;

    /// <summary>With no closing slash.</summary>
    public string Url { get; } = app.Urls.Single();

    /// <summary>The logs, and all else written to standard error.</summary>
    public string Printed => printed.ToString();

    public string FirstManagerLink => Regex.Match(Printed, @"http://\S+/account/welcome/\S+").Value;

    public static async Task<TestSite> StartAsync(TestBank test, string url = "http://127.0.0.1:0")
    {
        var printed = new StringWriter();
        return new TestSite(test, await ServeHost.StartAsync(test.Bank, url, new Terminal(TextWriter.Null, printed, test.Variables, test.Time)), printed);
    }

    /// <summary>Keeps cookies, and does not follow redirects.</summary>
    public HttpClient Stranger() => new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = new Uri(Url) };

    /// <summary>Returns the name, which is the role's unless one is given. The password is <see cref="Password"/>.</summary>
    public string AddUser(Role role = Role.Manager, string? name = null) => test.Bank.Store.Write(db =>
        Users.Find(test.Bank, db, name ?? $"{role}") ?? Users.Add(test.Bank, db, name ?? $"{role}", role, Password, "test")).Name;

    public async Task<HttpClient> SignedInAsync(Role role = Role.Manager, string? name = null)
    {
        HttpClient client = Stranger();
        using HttpResponseMessage answer = await client.SubmitAsync("/account/sign-in", ("name", AddUser(role, name)), ("password", Password));
        Assert.Equal(HttpStatusCode.Redirect, answer.StatusCode);
        return client;
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }
}

internal static class Forms
{
    /// <summary>Posts a form as a browser would, with an anti-forgery token.</summary>
    public static async Task<HttpResponseMessage> SubmitAsync(this HttpClient client, string action, params (string Name, string Value)[] fields)
    {
        (string Name, string Value)[] all = [.. fields, ("__RequestVerificationToken", await client.FormTokenAsync())];
        return await client.PostAsync(action, new FormUrlEncodedContent(all.Select(field => KeyValuePair.Create(field.Name, field.Value))));
    }

    /// <summary>Good for any form, as the field __RequestVerificationToken or the header RequestVerificationToken.</summary>
    public static async Task<string> FormTokenAsync(this HttpClient client) =>
        Regex.Match(await client.GetStringAsync("/account/sign-in"), "__RequestVerificationToken\"[^>]* value=\"([^\"]+)").Groups[1].Value;
}
