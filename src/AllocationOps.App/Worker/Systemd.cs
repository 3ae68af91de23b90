using System.Net.Sockets;
using AllocationOps.App.Terminals;
using Microsoft.Extensions.Hosting.Systemd;

namespace AllocationOps.App.Worker;

/// <summary>Tells systemd when the worker is ready, still alive, and stopping.</summary>
internal static class Systemd
{
    public static void AddSystemdNotices(this IServiceCollection services, Terminal terminal)
    {
        // This knows systemd by the parent's entry in /proc, which ProtectProc=invisible hides. So the socket decides.
        services.AddSystemd();
        if (!OperatingSystem.IsLinux() || string.IsNullOrEmpty(terminal.Variables.GetValueOrDefault("NOTIFY_SOCKET")))
        {
            return;
        }

        services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
        if (long.TryParse(terminal.Variables.GetValueOrDefault("WATCHDOG_USEC"), out long limit) && limit > 0)
        {
            TimeSpan interval = TimeSpan.FromMilliseconds(Math.Clamp(limit / 1000 / 3, 10, 60_000));
            services.AddHostedService(provider => ActivatorUtilities.CreateInstance<Watchdog>(provider, interval));
        }
    }

    /// <summary>Shows that the process still runs its timers. A database that is down is no reason for a restart.</summary>
    private sealed class Watchdog(TimeSpan interval, ISystemdNotifier systemd, ILogger<Watchdog> log) : BackgroundService
    {
        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            using var timer = new PeriodicTimer(interval);
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                try
                {
                    systemd.Notify(new ServiceState("WATCHDOG=1"));
                }
                catch (SocketException error)
                {
                    log.LogWarning("The watchdog of systemd could not be reached: {Problem}", error.Message);
                }
            }
        }
    }
}
