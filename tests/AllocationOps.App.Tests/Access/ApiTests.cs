using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Auditing;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

public sealed class ApiTests : IAsyncLifetime, IDisposable
{
    private const string Agencies = """
        [{ "id": "007", "name": "North", "demand": 300, "capacity": 100.125, "excludes": ["Soups, canned"], "email": ["a@example.org", "b@example.org"] },
         { "id": "a/b", "name": "South", "demand": 1e2, "active": true }]
        """;

    private const string Rice = """{ "date": "2026-12-21", "product": "Rice", "pounds": 160 }""";

    private readonly TestBank test = new("Mail:Transport=off");
    private TestSite site = null!;
    private HttpClient api = null!;

    public async Task InitializeAsync()
    {
        site = await TestSite.StartAsync(test);
        api = site.WithToken(test, Role.Manager);
        await Post("agencies", Agencies).Is(HttpStatusCode.OK, "\"added\":2");
        await Post("donations", Rice).Is(HttpStatusCode.OK, "\"added\":1");
    }

    public async Task DisposeAsync() => await site.DisposeAsync();

    public void Dispose()
    {
        api.Dispose();
        test.Dispose();
    }

    [Fact]
    public async Task A_program_does_the_whole_job_and_reads_the_commands_own_json()
    {
        Assert.Equal("draft", (string?)(await Post("runs", """{ "draft": true }""").Json(HttpStatusCode.Created))["status"]);
        await Post("runs/2026-W52/release?revision=2").Is(HttpStatusCode.BadRequest, "is now at revision 1");
        Assert.Equal("released", (string?)(await Post("runs/2026-W52/release?revision=1").Json())["status"]);
        await Post("runs", """{ "kind": "revision", "changes": [{ "agency": "007", "pin": 70, "reason": "Small van" }] }""").Is(HttpStatusCode.Created, "\"pinned\":70");
        await Post("receipts", """[{ "period": "2026-W52", "agency": "007", "pounds": 65 }]""").Is(HttpStatusCode.OK, "\"added\":1");

        (string Path, string Command)[] twins =
        [
            ("runs/latest", "show"), ("runs/2026-W52?revision=1", "show 2026-W52 --revision 1"), ("history?by=month", "history --by month"),
            ("history?agency=007", "history --agency 007"), ("agencies", "export agencies"), ("donations", "export donations"), ("stock?all=true", "stock --all"),
        ];
        foreach ((string path, string command) in twins)
        {
            Assert.Equal(JsonNode.Parse((await test.Allocops([.. command.Split(' '), "--json"])).Succeeded().Out)!.ToJsonString(), (await Get(path).Json()).ToJsonString());
        }

        await Get("agencies/007").Is(HttpStatusCode.OK, "\"capacity\":100.13");
        await Get("agencies/a%2Fb").Is(HttpStatusCode.OK, "\"demand\":100,");
        Assert.Equal(["superseded"], (await Get("runs?status=superseded&period=2026-W52").Json()).AsArray().Select(run => (string?)run!["status"]));
        foreach (string list in new[] { "agencies", "donations", "receipts" })
        {
            JsonNode again = await Post(list, await Get(list).Is(HttpStatusCode.OK)).Json();
            Assert.Equal((0, 0, true), ((int)again["added"]!, (int)again["updated"]!, (int)again["unchanged"]! > 0));
        }

        Assert.Equal("cancelled", (string?)(await Post("runs/2026-W52/cancel").Json())["status"]);
        Assert.Equal(160 - 65, test.OnHand());
        Assert.Equal("Manager program (API token)", test.Bank.Store.Read(db => AuditSearch.Find(db, "cancelled", null, 1))[0].Actor);
    }

    [Fact]
    public async Task Solve_gives_the_commands_answer_to_a_viewer()
    {
        using HttpClient viewer = site.WithToken(test, Role.Viewer);
        string file = test.WriteFile("agencies.csv", "id,people,capacity\nA,100,500\nB,50.5,\nC,10,0\n");
        const string Question = """
            { "supply": 900, "days": 7, "policy": "equitable", "agencies": [{ "id": "A", "people": 100, "capacity": 500 }, { "id": "B", "people": 50.5 }, { "id": "C", "people": 10, "capacity": 0 }] }
            """;

        Outcome command = await test.Allocops("solve", file, "--supply", "900", "--days", "7", "--policy", "equitable", "--json");

        Assert.Equal(JsonNode.Parse(command.Succeeded().Out)!.ToJsonString(), (await viewer.PostAsync("/api/v1/solve", Body(Question)).Json()).ToJsonString());
    }

    [Fact]
    public async Task A_write_sent_again_changes_nothing()
    {
        await Post("donations", Rice).Is(HttpStatusCode.OK, "\"added\":0");
        await Post("runs", """{ "kind": "revision" }""", key: "k").Is(HttpStatusCode.BadRequest, "no run to revise");
        await Post("runs").Is(HttpStatusCode.Created);
        await Post("runs").Is(HttpStatusCode.OK, "\"revision\":1");

        HttpResponseMessage[] racing = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Post("runs", """{ "kind": "revision" }""", key: "k")));
        using HttpResponseMessage replay = await Post("runs", """{ "kind": "revision" }""", key: "k");

        Assert.All(racing, answer => Assert.True(answer.StatusCode is HttpStatusCode.Created or HttpStatusCode.Conflict));
        Assert.Equal((HttpStatusCode.Created, "/api/v1/runs/2026-W52?revision=2"), (replay.StatusCode, replay.Headers.Location?.ToString()));
        Assert.Equal(await racing.First(answer => answer.IsSuccessStatusCode).Content.ReadAsStringAsync(), await replay.Content.ReadAsStringAsync());
        Assert.Equal(2, test.Bank.Store.Read(db => db.Runs.Count()));
        await Post("runs", """{ "kind": "top-up" }""", key: "k").Is(HttpStatusCode.UnprocessableEntity, "another request");
    }

    [Fact]
    public async Task Following_the_link_header_gives_each_row_once()
    {
        await Post("donations", $"[{string.Join(',', Enumerable.Range(1, 5).Select(n => $$"""{ "date": "2026-12-22", "pounds": {{n}} }"""))}]").Is(HttpStatusCode.OK);
        var pages = new List<string>();

        for (string next = "/api/v1/donations?limit=2&from=2026-12-22"; next.Length > 0;)
        {
            using HttpResponseMessage answer = await api.GetAsync(next);
            Assert.Equal("5", answer.Headers.GetValues("X-Total-Count").Single());
            pages.Add(string.Join(' ', JsonNode.Parse(await answer.Content.ReadAsStringAsync())!.AsArray().Select(row => row!["pounds"])));
            next = Regex.Match(answer.Headers.ToString(), "Link: <(.*)>; rel=\"next\"").Groups[1].Value;
        }

        Assert.Equal(["1 2", "3 4", "5"], pages);
    }

    [Fact]
    public async Task Bad_requests_get_problem_details_and_store_nothing()
    {
        (string Path, string? Body, int Status, string Words)[] cases =
        [
            ("donations", $$"""[{{Rice.Replace("Rice", "Oats")}}, { "date": "2026-12-21", "pounds": -5 }]""", 400, "\"faults\":[{\"row\":2,\"field\":\"pounds\""),
            ("donations?dry_run=true", Rice.Replace("Rice", "Oats"), 400, "The choices are dryRun, onHand, alwaysNew."),
            ("donations", """{ "date": "2026-12-21", "pounds": 1, "colour": "red" }""", 400, "is not a column"),
            ("donations", """{ "date": "2026-12-21", "pounds": 1, "pounds": 2 }""", 400, "give it once"),
            ("donations", """{ "date": "2026-12-21", "pounds": 1, "product": "\ud800" }""", 400, "not valid Unicode"),
            ("donations", """{ "date": "2026-12-21", "pounds": 1e400 }""", 400, "pounds"),
            ("donations", "[1]", 400, "not an object"), ("donations", "[]", 400, "at least one row"), ("donations", "{", 400, "could not be read"), ("donations", "", 400, ""),
            ("runs", """{ "period": "soon" }""", 400, "ISO week"), ("runs", """{ "period": 5 }""", 400, "$.period"), ("runs", """{ "drafts": true }""", 400, "drafts"),
            ("runs", """{ "kind": 9 }""", 400, "$.kind"), ("runs", """{ "kind": "revision, top-up" }""", 400, "kind"), ("runs", """{ "policy": "nice" }""", 400, "policy:"),
            ("runs", """{ "changes": [null] }""", 400, "exactly one of"), ("runs", """{ "changes": [{ "agency": "007", "pin": "x" }] }""", 400, "pin"),
            ("runs/2026-W50/release", "", 404, "has no run"), ("solve", """{ "supply": 5 }""", 400, "array of agencies"),
            ("solve", """{ "supply": 1e999, "agencies": [{ "id": "A", "demand": 1 }] }""", 400, "supply"), ("solve", """{ "supply": 5, "agencies": [{ "id": "A" }] }""", 400, "demand"),
            ("runs/latest", null, 404, "no run yet"), ("runs/x", null, 400, "not a period"), ("runs?limit=0", null, 400, "limit"), ("runs?offset=many", null, 400, "many"),
            ("agencies/Nort", null, 404, "Did you mean North"), ("history?by=moon", null, 400, "moon"), ("history?agency=%00", null, 400, ""), ("nothing", null, 404, "nothing here"),
        ];

        foreach ((string path, string? body, int status, string words) in cases)
        {
            Task<HttpResponseMessage> request = body is null ? Get(path) : Post(path, body);
            Assert.Equal((path, body, "application/problem+json"), (path, body, (await request).Content.Headers.ContentType?.MediaType));
            await request.Is((HttpStatusCode)status, words);
        }

        await api.PostAsync("/api/v1/donations", new StringContent(Rice)).Is(HttpStatusCode.UnsupportedMediaType, "application/json");
        await Post("donations?dryRun=true", Rice.Replace("Rice", "Oats")).Is(HttpStatusCode.OK, "\"added\":1");
        Assert.Equal((160, 0), (test.OnHand(), test.Bank.Store.Read(db => db.Runs.Count())));
    }

    [Fact]
    public async Task A_count_is_previewed_and_posted()
    {
        await Post("donations", """{ "id": "C-1", "date": "2026-12-21", "product": "Lentils", "pounds": 1200 }""").Is(HttpStatusCode.OK);
        const string count = """[{ "lot": "C-1", "pounds": 1180 }]""";

        await Post("counts?dryRun=true", count).Is(HttpStatusCode.OK, "\"difference\":-20");
        await Post("counts", count).Is(HttpStatusCode.OK, "\"updated\":1");
        await Post("counts", """[{ "lot": "C-9", "pounds": 1 }]""").Is(HttpStatusCode.BadRequest, "there is no lot");
        await Get("stock/count-sheet").Is(HttpStatusCode.OK, "\"expected\":1180");
    }

    [Fact]
    public async Task The_document_describes_each_operation_and_the_fields_that_come_back()
    {
        string text = await Get("openapi.json").Is(HttpStatusCode.OK);
        JsonNode document = JsonNode.Parse(text)!, schemas = document["components"]!["schemas"]!;
        JsonNode run = await Post("runs").Json(HttpStatusCode.Created);
        static IEnumerable<string> Keys(JsonNode? node) => node!.AsObject().Select(pair => pair.Key).Order();

        Assert.NotNull(document["paths"]!["/api/v1/simulation"]);
        Assert.All(document["paths"]!.AsObject().SelectMany(path => path.Value!.AsObject()), operation => Assert.NotNull(operation.Value!["summary"]));
        Assert.Equal(Keys(run), Keys(schemas["RunView"]!["properties"]));
        Assert.Equal(Keys(run["allocations"]![0]), Keys(schemas["RunViewShare"]!["properties"]));
        Assert.Equal(Keys(await Get("agencies/007").Json()), Keys(schemas["AgenciesRow"]!["properties"]));
        Assert.Equal("number", (string?)schemas["RunView"]!["properties"]!["supply"]!["type"]);
        Assert.All(Regex.Matches(text, "#/components/schemas/([^\"]+)"), reference => Assert.NotNull(schemas[reference.Groups[1].Value]));
    }

    private static StringContent Body(string json) => new(json, Encoding.UTF8, "application/json");

    private Task<HttpResponseMessage> Get(string path) => api.GetAsync($"/api/v1/{path}");

    private Task<HttpResponseMessage> Post(string path, string? json = null, string? key = null)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/{path}") { Content = json is null ? null : Body(json) };
        if (key is not null)
        {
            request.Headers.Add("Idempotency-Key", key);
        }

        return api.SendAsync(request);
    }
}
