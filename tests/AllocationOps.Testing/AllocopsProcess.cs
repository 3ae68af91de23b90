using System.Collections.Concurrent;
using System.Diagnostics;

namespace AllocationOps.Testing;

/// <summary>The real program in a process of its own, on a test bank's folder and settings but the machine's clock.</summary>
internal sealed class AllocopsProcess : IDisposable
{
    private readonly ConcurrentQueue<string> log = [], output = [];

    public AllocopsProcess(TestBank test, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "allocops.dll"), "--data", test.Folder.Root, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The developer's own mail server and collector must never be reached from a test.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0].ToUpperInvariant() is "ALLOCOPS" or "OTEL" or "NOTIFY").ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in test.Variables)
        {
            start.Environment[name] = value;
        }

        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        Process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        Process.BeginErrorReadLine();
        Process.BeginOutputReadLine();
    }

    public Process Process { get; }

    /// <summary>Its standard error so far.</summary>
    public string Log => string.Join('\n', log);

    public string Output => string.Join('\n', output);

    /// <summary>A zone in which it is now about noon, so that no period ends during a test.</summary>
    public static string NoonZone => $"Etc/GMT{DateTime.UtcNow.Hour - 12:+0;-0}";

    public static AllocopsProcess Serve(TestBank test) => new(test, "serve", "--urls", "http://127.0.0.1:0");

    public bool HasLogged(string text) => log.Any(line => line.Contains(text, StringComparison.Ordinal));

    /// <summary>Waits for something that this process should bring about, and shows its log if it does not.</summary>
    public async Task Until(Func<bool> condition)
    {
        try
        {
            await Wait.Until(() => condition() || (Process.HasExited ? throw new TimeoutException($"It exited with {Process.ExitCode}.") : false));
        }
        catch (TimeoutException error)
        {
            throw new TimeoutException($"allocops did not get there. Its log ends:\n{string.Join('\n', log.TakeLast(15))}", error);
        }
    }

    /// <summary>Sends SIGTERM, and returns the exit code.</summary>
    public async Task<int> TerminateAsync()
    {
        using Process signal = Process.Start("sh", ["-c", $"kill -TERM {Process.Id}"]);
        await Process.WaitForExitAsync();
        return Process.ExitCode;
    }

    /// <summary>kill -9.</summary>
    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
    }
}
