using System.Net.Sockets;
using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Backup;
using AllocationOps.Operations.Health;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Scheduling;

namespace AllocationOps.App.Worker;

/// <summary>The one place where the worker and the web console are put together.</summary>
internal static class ServeHost
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    /// <summary>Returns after Ctrl+C, SIGTERM, a service stop or cancellation.</summary>
    public static async Task RunAsync(
        Installation bank, string? urls, Terminal terminal, CancellationToken cancellation, Action<ICollection<string>>? started = null)
    {
        await using WebApplication app = await StartAsync(bank, urls, terminal);
        started?.Invoke(app.Urls);
        await app.WaitForShutdownAsync(cancellation);
    }

    /// <summary>With port 0, the port that was chosen is in the result's Urls.</summary>
    public static async Task<WebApplication> StartAsync(Installation bank, string? urls, Terminal terminal)
    {
        if (Timetable.Next(bank, 1).Count == 0)
        {
            throw new InputException($"Schedule:Cron: \"{bank.Settings.Schedule.Cron}\" never fires again. Write a schedule such as \"0 0 2 ? * MON\".");
        }

        urls ??= bank.Configuration["Urls"] ?? terminal.Variables.GetValueOrDefault("ASPNETCORE_URLS") ?? DefaultUrl;
        WebApplication app = Build(bank, Checked(urls), terminal);
        try
        {
            bank.Logs = app.Services.GetRequiredService<ILoggerFactory>();
            bank.Folder.Create();
            FileLock.Verify(bank);
            app.Services.GetRequiredService<WorkerPresence>();
            Firings.Arm(bank);

            // A restart is how a corrected password arrives.
            bank.Store.Write(db => MailPause.Shorten(bank, db));
            await ListenAsync(app);
            Announce(bank, app);
            FirstManagerNotice.Print(bank, app.Urls.First(), terminal);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static WebApplication Build(Installation bank, string urls, Terminal terminal)
    {
        WebApplicationBuilder builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(ServeHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
            Args = ["--hostBuilder:reloadConfigOnChange=false"],
        });
        builder.Configuration.Sources.Clear();
        builder.Configuration.AddConfiguration(bank.Configuration).AddInMemoryCollection();
        builder.WebHost.UseUrls(urls);
        builder.Services.AddSingleton(bank).AddSingleton(bank.Time).AddSingleton<WorkerPresence>();
        builder.Services.AddSystemdNotices(terminal);
        builder.AddLogsAndTelemetry(terminal);
        builder.Services.AddSchedule(bank).AddHostedService<MailRounds>();
        builder.AddWebConsole(bank);

        WebApplication app = builder.Build();
        app.UseWebConsole(bank);
        app.MapMethods("/healthz", [HttpMethods.Get, HttpMethods.Head], (HttpResponse response) =>
        {
            Pulse pulse = Pulse.Of(bank);
            response.Headers.CacheControl = "no-store";
            return Results.Json(pulse, Json.Compact, statusCode: pulse.IsHealthy() ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable);
        }).AllowAnonymous().ExcludeFromDescription();
        return app;
    }

    /// <summary>Kestrel reads a host or port that it cannot understand as "every address", which nobody should get by a slip.</summary>
    private static string Checked(string urls)
    {
        static bool IsSound(string text) =>
            Uri.TryCreate(text.Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out Uri? url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/" } && (url.HostNameType != UriHostNameType.Dns || url.Host == "localhost");

        return Lists.Split(urls) is [_, ..] each && each.All(IsSound) ? string.Join(';', each) : throw new InputException(
            $"\"{urls}\" is not an address to listen on. Write it as {DefaultUrl}, or with 0.0.0.0 in place of 127.0.0.1 to let other machines in.");
    }

    private static async Task ListenAsync(WebApplication app)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Quartz.SchedulerException error)
        {
            // The scheduler reaches PostgreSQL by itself, past the store that explains such failures.
            throw new OperationException(
                $"The scheduler could not start: {error.GetBaseException().Message.TrimEnd('.')}. Check the database with \"allocops doctor\".", error);
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            throw new OperationException(
                $"The server could not start: {error.Message} If allocops is not already running there, choose another address with --urls.", error);
        }
    }

    private static void Announce(Installation bank, WebApplication app)
    {
        ILogger log = bank.Logs.CreateLogger(typeof(ServeHost));
        log.LogInformation("AllocationOps {Version} is listening on {Urls}, with its data in {Folder}",
            ProgramInfo.Version, string.Join(" and ", app.Urls), bank.Folder.Root);
        foreach (Firing firing in Timetable.Next(bank, 3))
        {
            log.LogInformation("Next firing: {At} {Zone}, for {Period}", bank.InWords(firing.At), bank.Zone.Id, firing.Period.ToString());
        }

        if (!bank.Settings.Mail.ReachesStaff)
        {
            log.LogWarning("Alerts are mailed to nobody. Set Mail:Staff");
        }
    }
}
