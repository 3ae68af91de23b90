using System.Data.Common;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Recalling;
using AllocationOps.Testing;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace AllocationOps.App.Tests.Access;

/// <summary>Walks the host's own list of endpoints, so a page added later is covered without being named here.</summary>
public sealed class EveryRouteTests : IAsyncLifetime, IDisposable
{
    private const string Hostile = "<script>alert(1)</script>\"'><img src=x>";
    private const string Theirs = "id=Theirs&agency=Theirs&agencyId=Theirs&period=2026-W52";

    private static readonly string[] OpenToAll = ["/healthz", "/error", "/account/sign-in", "/account/welcome/{secret}"];
    private static readonly string[] ViewersMayPost = ["/account/sign-out", "/account/password", "/api/v1/solve"];
    private static readonly string[] OnlyManagersSee = ["/people", "/audit"];

    private readonly TestBank test = new("Mail:Transport=off", "Web:TrustedProxies=127.0.0.1", $"FoodBank:Name=Bank {Hostile}", $"FoodBank:Contact={Hostile}");
    private TestSite site = null!;
    private string key = "";
    private int visitors;

    public async Task InitializeAsync()
    {
        test.AddAgency("Ours", 300, more: agency => (agency.Name, agency.Days, agency.Time) = ($"Ours {Hostile}", Weekdays.Thursday, Hostile));
        test.AddAgency("Theirs", 7777, more: agency => agency.Name = $"Unseen {Hostile}");
        test.AddLot("L1", 9000, lot => (lot.Product, lot.Donor, lot.Category) = (Hostile, Hostile, Hostile));
        test.Allocate();
        test.AddLot("L2", 20, lot => (lot.Product, lot.SupplierLot) = (Hostile, Hostile));
        Array.ForEach(["Ours", "Theirs"], id => Handouts.Record(test.Bank, new HandoutRequest(id, "L2", Model.Pounds.Whole(10)), "test"));
        Recalls.Start(test.Bank, new RecallRequest(["L2"], Hostile, "test"));
        DemandRequests.Ask(test.Bank, test.Bank.Store.Read(db => AgencyLookup.Get(db, "Theirs")), 8888, Hostile);
        ReportedLimits.SetCapacity(test.Bank, "Theirs", new Room(Model.Pounds.Whole(6666), null, null), null);
        ApiTokens.Add(test.Bank, "<script>token</script>", Role.Viewer, null, "test");
        key = test.LinkOf("Ours").Split('/')[^1];
        site = await TestSite.StartAsync(test);
    }

    public async Task DisposeAsync() => await site.DisposeAsync();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task Nobody_gets_past_sign_in_even_holding_a_link()
    {
        using HttpClient nobody = site.Stranger();
        nobody.DefaultRequestHeaders.Authorization = new("Bearer", key);
        Route[] closed = [.. Routes().Where(route => !route.IsLink && !OpenToAll.Contains(route.Pattern))];
        string before = Everything();

        foreach (Route route in closed)
        {
            using HttpResponseMessage answer = await SendAsync(nobody, route, key, await nobody.FormTokenAsync());
            Assert.Equal((route, route.IsApi ? "401 " : "302 /account/sign-in"), (route, $"{(int)answer.StatusCode} {answer.Headers.Location?.ToString().Split('?')[0]}"));
        }

        Assert.Contains(closed, route => route.Pattern == "/people" && route.Handler == "Remove");
        Assert.Contains(closed, route => route.Pattern == "/api/v1/runs/{period}/cancel");
        Assert.Equal(before, Everything());
    }

    [Fact]
    public async Task A_viewer_reads_and_changes_nothing()
    {
        using HttpClient person = await site.SignedInAsync(Role.Viewer), program = site.WithToken(test, Role.Viewer);
        string token = await person.FormTokenAsync(), before = Everything();

        foreach (Route route in Routes().Where(route => !route.IsLink && !OpenToAll.Contains(route.Pattern) && !ViewersMayPost.Contains(route.Pattern)))
        {
            using HttpResponseMessage answer = await SendAsync(route.IsApi ? program : person, route, key, token);
            bool refused = route.Method != HttpMethod.Get || OnlyManagersSee.Any(path => route.Pattern.StartsWith(path, StringComparison.OrdinalIgnoreCase));
            Assert.True(refused ? answer.StatusCode == HttpStatusCode.Forbidden : (int)answer.StatusCode < 500, $"{route} answered {answer.StatusCode}");
        }

        Assert.Equal(before, Everything());
    }

    [Fact]
    public async Task No_get_and_no_forged_post_changes_anything_and_names_stay_text()
    {
        using HttpClient manager = await site.SignedInAsync(Role.Manager, "<script>boss</script>");
        string before = Everything();
        int pagesWithTheName = 0;

        foreach (Route route in Routes())
        {
            // Every handler is also asked for by GET, as a mail scanner might.
            using HttpResponseMessage read = await SendAsync(manager, route with { Method = HttpMethod.Get }, key, null);
            string page = read.Content.Headers.ContentType?.MediaType == "text/html" ? await read.Content.ReadAsStringAsync() : "";
            Assert.True((int)read.StatusCode < 500 && !Regex.IsMatch(page, "<script>|<img src=x"), $"{route} answered {read.StatusCode}: {page}");
            Assert.Equal("no-referrer", read.Headers.GetValues("Referrer-Policy").Single());
            Assert.True(page.Length == 0 || read.Headers.GetValues("Content-Security-Policy").Single().StartsWith("default-src 'none'; script-src 'self';", StringComparison.Ordinal));
            pagesWithTheName += page.Contains("Unseen &lt;script&gt;") ? 1 : 0;
            if (route.Method != HttpMethod.Get)
            {
                using HttpResponseMessage forged = await SendAsync(manager, route, key, formToken: null);
                Assert.Equal((route, route.IsApi ? HttpStatusCode.Unauthorized : HttpStatusCode.BadRequest), (route, forged.StatusCode));
            }
        }

        Assert.True(pagesWithTheName > 1);
        Assert.Equal(before, Everything());
    }

    [Fact]
    public async Task A_link_shows_and_changes_nothing_of_another_agency()
    {
        using HttpClient volunteer = site.Stranger();
        string[] ours = key.Split('.'), theirs = test.LinkOf("Theirs").Split('/')[^1].Split('.');
        string token = await volunteer.FormTokenAsync(), before = Everything("Theirs");

        foreach (Route route in Routes().Where(route => route.IsLink))
        {
            using HttpResponseMessage answer = await SendAsync(volunteer, route, key, token);
            byte[] body = await answer.Content.ReadAsByteArrayAsync();
            string text = answer.Content.Headers.ContentType?.MediaType == "application/pdf" ? PrintedPdf.Text(body) : Regex.Replace(Encoding.UTF8.GetString(body), "<[^>]*>", "");
            Assert.True((int)answer.StatusCode is 200 or 302 or 400, $"{route} answered {answer.StatusCode}");
            Assert.DoesNotMatch("Unseen|Theirs|7,777|8,888|6,666", text);
            foreach (string forged in new[] { $"{theirs[0]}.{ours[1]}.{ours[2]}", $"{ours[0]}.{ours[1]}0.{ours[2]}", $"{ours[0]}.{ours[1]}.", "AA.9999999999.00", "x" })
            {
                await SendAsync(volunteer, route, forged, token).Is(HttpStatusCode.NotFound, "This link no longer works");
            }
        }

        Assert.Equal(before, Everything("Theirs"));
        Assert.Contains("the agency", Everything("Ours"));
    }

    private IEnumerable<Route> Routes() =>
        from endpoint in site.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        let pattern = "/" + endpoint.RoutePattern.RawText?.Trim('/')
        from route in endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is CompiledPageActionDescriptor page
            ? page.HandlerMethods.Select(handler => new Route(HttpMethod.Parse(handler.HttpMethod), pattern, handler.Name))
                .Union([new Route(HttpMethod.Get, pattern, null), new Route(HttpMethod.Post, pattern, null)])
            : (endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]).Except(["HEAD"]).Select(method => new Route(HttpMethod.Parse(method), pattern, null))
        select route;

    /// <summary>Each request names the other agency wherever it could, and comes from an address of its own, to stay clear of the rate limits.</summary>
    private Task<HttpResponseMessage> SendAsync(HttpClient client, Route route, string linkKey, string? formToken)
    {
        string path = Regex.Replace(route.Pattern, @"\{\**(\w+)[^}]*\}", part => part.Groups[1].Value switch
        {
            "key" => linkKey,
            "period" => "2026-W52",
            "number" => "1",
            "documentName" => "v1",
            _ => "Theirs",
        });
        var request = new HttpRequestMessage(route.Method, route.IsApi ? path : $"{path}?handler={route.Handler}&{Theirs}");
        request.Headers.Add("X-Forwarded-For", $"10.0.{++visitors / 250}.{visitors % 250}");
        request.Headers.Add("RequestVerificationToken", formToken);
        request.Content = route.Method == HttpMethod.Get ? null
            : route.IsApi ? new StringContent("{}", Encoding.UTF8, "application/json")
            : new StringContent($"{Theirs}&revision=1&recall=1&capacity=5&amount=5&reason=More&closed=2026-W53", Encoding.UTF8, "application/x-www-form-urlencoded");
        return client.SendAsync(request);
    }

    /// <summary>Every row of every table, or those that have this value in some column.</summary>
    private string Everything(string? holding = null) => test.Bank.Store.Read(db =>
    {
        var rows = new List<string>();
        foreach (string? table in db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).OfType<string>().Distinct())
        {
            using DbCommand command = db.Database.GetDbConnection().CreateCommand();
            command.CommandText = $"SELECT * FROM {table}";
            using DbDataReader reader = command.ExecuteReader();
            while (reader.Read())
            {
                string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => $"{reader[column]}")];
                rows.AddRange(holding is null || cells.Contains(holding) ? [$"{table}: {string.Join('|', cells)}"] : []);
            }
        }

        return string.Join('\n', rows.Order(StringComparer.Ordinal));
    });

    private sealed record Route(HttpMethod Method, string Pattern, string? Handler)
    {
        public bool IsApi => Pattern.StartsWith("/api/", StringComparison.Ordinal);

        public bool IsLink => Pattern.StartsWith("/link/{key}", StringComparison.Ordinal);
    }
}
