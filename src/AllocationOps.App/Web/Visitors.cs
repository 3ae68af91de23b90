using System.Security.Claims;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Web;

/// <summary>Who is asking, and how.</summary>
internal static class Visitors
{
    /// <summary>Who the audit log names.</summary>
    public static string Actor(this ClaimsPrincipal user) => user.Identity?.Name ?? throw new InvalidOperationException("Nobody is signed in.");

    public static bool IsSignedIn(this ClaimsPrincipal user) => user.Identity?.IsAuthenticated == true;

    public static bool IsManager(this ClaimsPrincipal user) => user.IsInRole(Role.Manager.Name());

    public static bool OnlyReads(this HttpRequest request) => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public static bool IsForApi(this HttpRequest request) => request.Path.StartsWithSegments("/api");

    public static bool IsForAgency(this HttpRequest request) => request.Path.StartsWithSegments("/link");

    /// <summary>An address to hand to someone else: the public one, or else the one by which this visitor came.</summary>
    public static string FullAddress(this HttpRequest request, Installation bank, string path) => bank.Settings.Web.Public(path) ?? $"{request.Scheme}://{request.Host}{path}";

    public static ClaimsPrincipal Principal(string scheme, string name, Role role, params Claim[] more) =>
        new(new ClaimsIdentity([new Claim(ClaimTypes.Name, name), new Claim(ClaimTypes.Role, role.Name()), .. more], scheme));
}
