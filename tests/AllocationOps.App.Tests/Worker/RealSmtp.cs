using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using MimeKit;
using SmtpServer;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace AllocationOps.App.Tests.Worker;

/// <summary>An SMTP server that other people wrote, on loopback.</summary>
internal sealed class RealSmtp : IDisposable
{
    private readonly CancellationTokenSource closing = new();

    public RealSmtp()
    {
        IPEndPoint free;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            free = (IPEndPoint)probe.LocalEndpoint;
        }

        var services = new ServiceProvider();
        services.Add(new Keeper(Received));
        _ = new SmtpServer.SmtpServer(new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint => endpoint.Endpoint(free)).Build(), services)
            .StartAsync(closing.Token);
        Settings = ["Mail:Transport=smtp", "Mail:Host=127.0.0.1", $"Mail:Port={free.Port}", "Mail:Security=none", "Mail:From=bank@example.org", "Mail:PerMinute=0"];
    }

    public string[] Settings { get; }

    public ConcurrentQueue<MimeMessage> Received { get; } = [];

    public void Dispose() => closing.Cancel();

    private sealed class Keeper(ConcurrentQueue<MimeMessage> received) : MessageStore
    {
        public override Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            received.Enqueue(MimeMessage.Load(new MemoryStream(buffer.ToArray()), cancellationToken));
            return Task.FromResult(SmtpResponse.Ok);
        }
    }
}
