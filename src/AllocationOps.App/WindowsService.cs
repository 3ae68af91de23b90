using System.CommandLine;
using System.Runtime.Versioning;
using System.ServiceProcess;
using AllocationOps.App.Commands;
using AllocationOps.App.Terminals;

namespace AllocationOps.App;

/// <summary>
/// Runs the command as a Windows service. Windows allows 30 seconds to report in, and an upgrade can take longer,
/// so this reports in before it reads a setting or opens the database.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsService : ServiceBase
{
    private static readonly TimeSpan StopLimit = TimeSpan.FromSeconds(40);

    private readonly CancellationTokenSource stopping = new();
    private readonly string[] commandLine;
    private readonly Terminal terminal;
    private Task work = Task.CompletedTask;

    private WindowsService(string[] commandLine, Terminal terminal)
    {
        this.commandLine = commandLine;
        this.terminal = terminal;
        ServiceName = "AllocationOps";
        CanShutdown = true;

        // A service's account may not create an event source.
        AutoLog = false;
    }

    /// <summary>Returns once Windows has stopped the service.</summary>
    public static int Run(string[] args)
    {
        Terminal process = Terminal.OfProcess();
        var root = new RootCommand { TreatUnmatchedTokensAsErrors = false };
        var global = new GlobalOptions(root);
        var call = new Invocation(root.Parse(args), global, process, CancellationToken.None);

        // A service has no standard error. If the log cannot be opened either, .NET puts that error in the event log.
        using var log = new LogFiles(Path.Combine(call.Folder.Root, "logs"), process.Time);
        using var service = new WindowsService(args, process with { Out = log, Error = log, Interactive = false });
        Run(service);
        return Cli.Done;
    }

    protected override void OnStart(string[] args) => work = Task.Run(async () =>
    {
        int exitCode = await Cli.RunAsync(commandLine, terminal, stopping.Token);
        if (!stopping.IsCancellationRequested)
        {
            // Windows restarts a service that ends without reporting that it has stopped.
            Environment.Exit(exitCode);
        }
    });

    protected override void OnStop()
    {
        RequestAdditionalTime(StopLimit);
        StopWork();
    }

    protected override void OnShutdown() => StopWork();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            stopping.Dispose();
        }

        base.Dispose(disposing);
    }

    private void StopWork()
    {
        stopping.Cancel();
        work.Wait(StopLimit);
    }
}
