using System.Net.Http.Headers;
using System.Text.Encodings.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace AllocationOps.App.Web;

/// <summary>The API's sign-in. A browser's cookie counts only for reading, so that no other site can make it write.</summary>
internal sealed class TokenHandler(Installation bank, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Bearer";

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (!AuthenticationHeaderValue.TryParse(Request.Headers.Authorization, out AuthenticationHeaderValue? header)
            || !header.Scheme.Equals(Name, StringComparison.OrdinalIgnoreCase))
        {
            return Request.OnlyReads() ? await Context.AuthenticateAsync(SignIn.Scheme) : AuthenticateResult.NoResult();
        }

        return ApiTokens.Check(bank, header.Parameter ?? "") is ApiToken token
            ? AuthenticateResult.Success(new AuthenticationTicket(Visitors.Principal(Name, $"{token.Name} (API token)", token.Role), Name))
            : AuthenticateResult.Fail("The token is unknown, revoked or too old.");
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = Name;
        return base.HandleChallengeAsync(properties);
    }
}
