using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using AllocationOps.Data;
using Microsoft.AspNetCore.Http.Features;

namespace AllocationOps.App.Web;

/// <summary>How often and how much may be sent. A whole office may share one address, so staff are limited by name and not by address.</summary>
internal static class Limits
{
    public const int PasswordsAMinute = 60;

    private const int StrangerPostsAMinute = 120;
    private const int StrangerReadsAMinute = 3000;
    private const int StrangerBytes = 256 * 1024;

    public static void AddLimits(this IServiceCollection services, Installation bank)
    {
        services.Configure<FormOptions>(form => form.MultipartBodyLengthLimit = UploadBytes(bank));
        services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(Partition);
            limiter.OnRejected = (rejected, _) =>
            {
                rejected.HttpContext.Response.Headers.RetryAfter = "60";
                return ValueTask.CompletedTask;
            };
        });
    }

    public static void UseUploadLimit(this WebApplication app, Installation bank) => app.Use((context, next) =>
    {
        long most = context.User.IsSignedIn() ? UploadBytes(bank) : StrangerBytes;
        bool tooLarge = context.Request.ContentLength > most;
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } body)
        {
            // A browser shows the refusal only once it has sent everything, so the server may discard the rest of a user's upload for a few seconds.
            body.MaxRequestBodySize = tooLarge && context.User.IsSignedIn() ? null : most;
        }

        return tooLarge && !ErrorPages.IsShowing(context) ? Task.FromResult(context.Response.StatusCode = StatusCodes.Status413PayloadTooLarge) : next(context);
    });

    private static long UploadBytes(Installation bank) => bank.Settings.Web.MaxUploadMegabytes * 1024L * 1024;

    private static RateLimitPartition<string> Partition(HttpContext context) => context switch
    {
        _ when ErrorPages.IsShowing(context) => RateLimitPartition.GetNoLimiter(""),
        _ when !context.Request.OnlyReads() && context.Request.Path.StartsWithSegments("/account") => AMinute($"password {Address(context)}", PasswordsAMinute),
        _ when context.User.IsSignedIn() => RateLimitPartition.GetConcurrencyLimiter(
            $"user {context.User.Actor()}", _ => new ConcurrencyLimiterOptions { PermitLimit = 16, QueueLimit = 500 }),
        _ when context.Request.OnlyReads() => AMinute($"read {Address(context)}", StrangerReadsAMinute),
        _ => AMinute($"post {Address(context)}", StrangerPostsAMinute),
    };

    private static RateLimitPartition<string> AMinute(string key, int most) =>
        RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions { PermitLimit = most, Window = TimeSpan.FromMinutes(1) });

    /// <summary>One IPv6 subscriber holds a whole /64.</summary>
    private static string Address(HttpContext context) => context.Connection.RemoteIpAddress switch
    {
        { IsIPv4MappedToIPv6: true } mapped => mapped.MapToIPv4().ToString(),
        { AddressFamily: AddressFamily.InterNetworkV6 } six => Convert.ToHexString(six.GetAddressBytes(), 0, 8),
        IPAddress four => four.ToString(),
        null => "",
    };
}
