using System.Text.Json;
using AllocationOps.Data.Configuration;

namespace AllocationOps.Operations.Mail;

/// <summary>A failure to reach or sign in to the mail server, with what it means for the queue.</summary>
internal sealed class MailServerException(Verdict verdict, string message) : Exception(message)
{
    public Verdict Verdict => verdict;
}

internal static class OAuthTokens
{
    /// <summary>A fresh access token. One is fetched for each connection, so none is stored or goes stale.</summary>
    public static async Task<string> FetchAsync(OAuthSettings oauth, CancellationToken cancellation)
    {
        var url = new Uri(oauth.TokenUrl);
        var fields = new Dictionary<string, string>
        {
            ["grant_type"] = oauth.RefreshToken.Length > 0 ? "refresh_token" : "client_credentials",
            ["client_id"] = oauth.ClientId,
            ["client_secret"] = oauth.ClientSecret,
            ["refresh_token"] = oauth.RefreshToken,
            ["scope"] = oauth.Scope,
        };

        // A redirect would carry the secret to an address that nobody chose.
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !url.IsLoopback });
        using var form = new FormUrlEncodedContent(fields.Where(field => field.Value.Length > 0));
        try
        {
            using HttpResponseMessage response = await http.PostAsync(url, form, cancellation);
            string body = await response.Content.ReadAsStringAsync(cancellation);
            int status = (int)response.StatusCode;
            return response.IsSuccessStatusCode && Field(body, "access_token") is { Length: > 0 } token ? token : throw new MailServerException(
                status is >= 500 or 429 ? Verdict.Unreachable : Verdict.Blocked,
                $"{url.Host} gave no sign-in token ({$"HTTP {status} {Field(body, "error")} {Field(body, "error_description")}".Trim()}). Check the Mail:OAuth settings.");
        }
        catch (HttpRequestException error)
        {
            throw new MailServerException(Verdict.Unreachable, $"{url.Host} could not be asked for a sign-in token: {error.Message}");
        }
    }

    private static string? Field(string json, string name)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            return document.RootElement.ValueKind == JsonValueKind.Object && document.RootElement.TryGetProperty(name, out JsonElement value)
                ? value.ToString() : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
