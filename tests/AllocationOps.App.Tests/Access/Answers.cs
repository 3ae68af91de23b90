using System.Net;
using System.Text.Json.Nodes;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Links;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Access;

internal static class Answers
{
    /// <summary>Returns the body. The words are looked for with its entities decoded.</summary>
    public static async Task<string> Is(this Task<HttpResponseMessage> request, HttpStatusCode status, string words = "")
    {
        using HttpResponseMessage answer = await request;
        string body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.StatusCode == status, $"{answer.RequestMessage?.RequestUri} answered {(int)answer.StatusCode}: {body}");
        Assert.Contains(words, WebUtility.HtmlDecode(body));
        return body;
    }

    public static async Task<JsonNode> Json(this Task<HttpResponseMessage> request, HttpStatusCode status = HttpStatusCode.OK) => JsonNode.Parse(await request.Is(status))!;

    public static string LinkOf(this TestBank test, string agency) => AgencyLinks.Make(test.Bank, agency, "test").Path;

    public static HttpClient WithToken(this TestSite site, TestBank test, Role role)
    {
        HttpClient client = site.Stranger();
        client.DefaultRequestHeaders.Authorization = new("Bearer", ApiTokens.Add(test.Bank, $"{role} program", role, null, "test").Token);
        return client;
    }
}
