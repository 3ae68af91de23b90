using System.Text.Encodings.Web;
using System.Text.Unicode;
using AllocationOps.App.Api;
using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.FileProviders;

namespace AllocationOps.App.Worker;

/// <summary>Adds the pages and the API to the host, with all that guards them.</summary>
internal static class WebConsole
{
    public static void AddWebConsole(this WebApplicationBuilder builder, Installation bank)
    {
        // Inside the program, so that an installed tool finds them from any folder.
        builder.Environment.WebRootFileProvider = new EmbeddedFileProvider(typeof(WebConsole).Assembly, "AllocationOps.App.wwwroot");
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Services.AddRazorPages().AddMvcOptions(mvc =>
        {
            mvc.ModelBinderProviders.Insert(0, new BoxBinder(bank));

            // Operations check what is missing, and say so better.
            mvc.SuppressImplicitRequiredAttributeForNonNullableReferenceTypes = true;
        });
        builder.Services.AddSingleton<Workbench>();
        builder.Services.AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));
        builder.Services.AddApi();
        builder.Services.AddSignIn(bank).AddLimits(bank);
        builder.Services.PostConfigure<LoggerFilterOptions>(KeepAddressesOutOfLogs);
    }

    public static void UseWebConsole(this WebApplication app, Installation bank)
    {
        TrustProxies(app, bank);
        app.Use(SecurityHeaders.Add);
        app.UseStaticFiles(new StaticFileOptions
        {
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl =
                file.Context.Request.Query.ContainsKey("v") ? "public, max-age=31536000, immutable" : "no-cache",
        });
        app.UseErrorPages();
        app.UseRouting();
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
        app.UseUploadLimit(bank);

        // PostgreSQL fails on a NUL in text, and no id or name holds one.
        app.Use((context, next) => context.Request.QueryString.Value?.Contains("%00") == true
            ? throw new InputException($"The address holds a character that no name can. Check how it was made.")
            : next(context));
        app.MapApi();
        app.MapRazorPages();
    }

    /// <summary>ASP.NET Core quotes a request's address in its scopes and below warning level, and the address of an agency's page is its key.</summary>
    private static void KeepAddressesOutOfLogs(LoggerFilterOptions logs)
    {
        logs.CaptureScopes = false;
        for (int i = 0; i < logs.Rules.Count; i++)
        {
            LoggerFilterRule rule = logs.Rules[i];
            logs.Rules[i] = new LoggerFilterRule(rule.ProviderName, rule.CategoryName, rule.LogLevel, (provider, category, level) =>
                (level >= LogLevel.Warning || category?.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal) != true) && rule.Filter?.Invoke(provider, category, level) != false);
        }
    }

    private static void TrustProxies(WebApplication app, Installation bank)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto, ForwardLimit = null };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (System.Net.IPNetwork network in bank.Settings.Web.Proxies())
        {
            options.KnownIPNetworks.Add(network);
        }

        // With empty lists the middleware would believe everyone.
        if (options.KnownIPNetworks.Count > 0)
        {
            app.UseForwardedHeaders(options);
        }
    }
}
