using System.Text;
using AllocationOps.App.Terminals;
using AllocationOps.App.Worker;
using AllocationOps.Data;
using AllocationOps.Testing;
using Microsoft.AspNetCore.Builder;

namespace AllocationOps.App.Tests.Worker;

/// <summary>The real host in this process, on loopback, with a clock that runs from a chosen instant.</summary>
internal sealed class RunningWorker(WebApplication app, RunningWorker.Lines log) : IAsyncDisposable
{
    public string Log => log.ToString();

    public static async Task<RunningWorker> StartAsync(TestBank test, string instant)
    {
        var log = new Lines();
        var clock = new ShiftedClock(DateTimeOffset.Parse(instant) - DateTimeOffset.UtcNow);
        var bank = new Installation(test.Folder, test.Variables, clock, test.Bank.Logs);
        return new RunningWorker(await ServeHost.StartAsync(bank, "http://127.0.0.1:0", new Terminal(TextWriter.Null, log, test.Variables, clock)), log);
    }

    /// <summary>The status code and the body.</summary>
    public async Task<string> HealthAsync()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using HttpResponseMessage response = await http.GetAsync($"{app.Urls.Single()}/healthz");
        return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    /// <summary>Can be read while it is written.</summary>
    internal sealed class Lines : TextWriter
    {
        private string text = "";

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(string? value) => text += value;

        public override string ToString() => text;
    }

    private sealed class ShiftedClock(TimeSpan shift) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + shift;
    }
}
