using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace AllocationOps.Testing;

/// <summary>A private PostgreSQL server on loopback, which a test may stop and start. It ends with this object or this process.</summary>
internal sealed class LocalPostgres : IDisposable
{
    private static readonly string? Programs = FindPrograms();

    private readonly string folder = Path.Combine(Path.GetTempPath(), $"allocops-postgres-{Guid.NewGuid():N}");
    private readonly Process janitor;

    public LocalPostgres()
    {
        // It waits for the end of its input, which comes even if this process is killed.
        janitor = Launch("/bin/sh", "-c", "trap '' INT TERM HUP PIPE; read -r _; \"$0\" stop -D \"$1\" -m immediate; rm -rf \"$1\"", Program("pg_ctl"), folder);
        string password = Guid.NewGuid().ToString("N");
        Run("/bin/sh", "-c", "umask 077; mkdir \"$0.pw\" && echo \"$1\" > \"$0.pw/pw\"; \"$2\" -D \"$0\" -U postgres -A scram-sha-256 --pwfile \"$0.pw/pw\" "
            + "-E UTF8 --no-locale --no-sync; made=$?; rm -rf \"$0.pw\"; exit $made", folder, password, Program("initdb"));
        int port = FreePort();
        File.AppendAllLines(Path.Combine(folder, "postgresql.conf"),
        [
            "listen_addresses = '127.0.0.1'", $"port = {port}", $"unix_socket_directories = '{folder}'",
            "max_connections = 300", "shared_buffers = 64MB", "fsync = off",
        ]);
        ConnectionString = $"Host=127.0.0.1;Port={port};Database=postgres;Username=postgres;Password={password}";
        Start();
    }

    public static bool IsInstalled => Programs is not null;

    public static string? SkipReason => IsInstalled || PostgresServer.IsRequired ? null : "This test needs PostgreSQL's own programs, and initdb is not installed.";

    /// <summary>Of a database that starts empty.</summary>
    public string ConnectionString { get; }

    /// <summary>The same database, through the server's Unix socket.</summary>
    public string SocketConnectionString => $"{ConnectionString};Host={folder}";

    /// <summary>The path of one of PostgreSQL's programs, such as pg_dump.</summary>
    public static string Program(string name) => Path.Combine(Programs ?? throw new InvalidOperationException("PostgreSQL's initdb is not installed."), name);

    /// <summary>A loopback port on which nothing listens.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public void Start() => Run(Program("pg_ctl"), "start", "-D", folder, "-w", "-t", "120", "-l", Path.Combine(folder, "server.log"));

    /// <summary>As a crash would: connections break, and the next start recovers from the log.</summary>
    public void Stop() => Run(Program("pg_ctl"), "stop", "-D", folder, "-w", "-m", "immediate");

    public void Restart()
    {
        Stop();
        Start();
    }

    public void Dispose()
    {
        janitor.StandardInput.Close();
        janitor.WaitForExit();
        janitor.Dispose();
    }

    private static string? FindPrograms()
    {
        const string debian = "/usr/lib/postgresql";
        IEnumerable<string> versions = Directory.Exists(debian) ? Directory.GetDirectories(debian).Order().Reverse().Select(version => $"{version}/bin") : [];
        return OperatingSystem.IsWindows() ? null
            : versions.Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(':')).FirstOrDefault(path => File.Exists($"{path}/initdb"));
    }

    private static void Run(params string[] command)
    {
        using Process process = Launch(command);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{command[0]} failed: {output}{errors.Result}");
        }
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static Process Launch(params string[] command)
    {
        string[] line = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--", .. command] : command;
        return Process.Start(new ProcessStartInfo(line[0], line[1..])
        {
            WorkingDirectory = "/",
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }
}
