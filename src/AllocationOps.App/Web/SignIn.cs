using System.Security.Claims;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Web;

/// <summary>The exceptions to the rule that a viewer may GET and that anything else needs a manager.</summary>
internal static class Policies
{
    /// <summary>Not even shown to viewers.</summary>
    public const string Managers = "managers";

    /// <summary>A viewer may also POST, because the request changes nothing but their own sign-in.</summary>
    public const string AnyUser = "any-user";
}

internal static class SignIn
{
    public const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;
    public const string Path = "/account/sign-in";

    private const string StampClaim = "stamp";

    public static IServiceCollection AddSignIn(this IServiceCollection services, Installation bank)
    {
        services.AddDataProtection().SetApplicationName("AllocationOps");
        services.Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeyRing(bank));
        services.AddAntiforgery(forms => (forms.Cookie.Name, forms.Cookie.SecurePolicy, forms.Cookie.SameSite) = ("allocops-form", CookieSecurePolicy.SameAsRequest, SameSiteMode.Lax));
        services.Configure<CookieTempDataProviderOptions>(notes => (notes.Cookie.Name, notes.Cookie.SecurePolicy) = ("allocops-note", CookieSecurePolicy.SameAsRequest));

        services.AddAuthentication("by-path")
            .AddPolicyScheme("by-path", null, choice => choice.ForwardDefaultSelector = context => context.Request.IsForApi() ? TokenHandler.Name : Scheme)
            .AddScheme<AuthenticationSchemeOptions, TokenHandler>(TokenHandler.Name, null)
            .AddCookie(Scheme, cookie =>
            {
                cookie.Cookie.Name = "allocops";
                cookie.ExpireTimeSpan = TimeSpan.FromHours(12);
                cookie.Events.OnValidatePrincipal = context => RefreshAsync(bank, context);
                cookie.Events.OnRedirectToAccessDenied = context => Task.FromResult(context.Response.StatusCode = StatusCodes.Status403Forbidden);
                cookie.Events.OnRedirectToLogin = context => SendToSignIn(context.HttpContext);
            });

        AuthorizationPolicy closed = new AuthorizationPolicyBuilder()
            .RequireAuthenticatedUser()
            .RequireAssertion(asked => asked.User.IsManager() || (asked.Resource is HttpContext context && context.Request.OnlyReads()))
            .Build();
        services.AddAuthorizationBuilder()
            .SetFallbackPolicy(closed)
            .SetDefaultPolicy(closed)
            .AddPolicy(Policies.Managers, policy => policy.RequireAssertion(asked => asked.User.IsManager()))
            .AddPolicy(Policies.AnyUser, policy => policy.RequireAuthenticatedUser());
        return services;
    }

    public static Task SignInAsync(this HttpContext context, StaffUser user) => context.SignInAsync(Scheme, Principal(user));

    private static ClaimsPrincipal Principal(StaffUser user) => Visitors.Principal(
        Scheme,
        user.Name,
        user.Role,
        new Claim(ClaimTypes.NameIdentifier, user.Id.ToString()),
        new Claim(StampClaim, user.SecurityStamp ?? ""));

    private static Task SendToSignIn(HttpContext context)
    {
        // A volunteer with a mangled link has no password to give.
        if (context.Request.IsForAgency())
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
        }
        else
        {
            // A relative address stays right behind a proxy.
            context.Response.Redirect(Path + (context.Request.OnlyReads() ? QueryString.Create("next", context.Request.GetEncodedPathAndQuery()) : QueryString.Empty));
        }

        return Task.CompletedTask;
    }

    /// <summary>On every request, so that a removal, a demotion or a new password takes effect at once, on every worker.</summary>
    private static async Task RefreshAsync(Installation bank, CookieValidatePrincipalContext context)
    {
        // The page that says "something went wrong" must not need the database.
        if (context.Response.StatusCode >= StatusCodes.Status500InternalServerError)
        {
            context.RejectPrincipal();
            return;
        }

        if (Guid.TryParse(context.Principal?.FindFirstValue(ClaimTypes.NameIdentifier), out Guid id)
            && SignIns.Resume(bank, id, context.Principal?.FindFirstValue(StampClaim)) is StaffUser user)
        {
            context.ReplacePrincipal(Principal(user));
            return;
        }

        context.RejectPrincipal();
        await context.HttpContext.SignOutAsync(Scheme);
    }
}
