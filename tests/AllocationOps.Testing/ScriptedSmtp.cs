using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using MimeKit;

namespace AllocationOps.Testing;

/// <summary>A step of the conversation: CONNECT, AUTH (with the decoded credentials), MAIL, RCPT (with the address), or DOT (with the recipients).</summary>
internal sealed record SmtpTurn(string Step, string Text, bool Encrypted);

internal sealed record ReceivedMail(IReadOnlyList<string> Recipients, byte[] Bytes)
{
    public MimeMessage Message => field ??= MimeMessage.Load(new MemoryStream(Bytes));
}

/// <summary>A mail server on loopback that misbehaves to order.</summary>
internal sealed class ScriptedSmtp : IDisposable
{
    /// <summary>In place of a reply. After the final dot, both keep the message.</summary>
    public const string HangUp = "hang up", Stall = "stall";

    private static readonly Lazy<X509Certificate2> Certificate = new(MakeCertificate);

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();
    private readonly string security;

    /// <summary>Security is none, starttls or tls, as in the settings.</summary>
    public ScriptedSmtp(string security = "none")
    {
        this.security = security;
        listener.Start();
        Settings =
        [
            "Mail:Transport=smtp", "Mail:Host=127.0.0.1", $"Mail:Port={((IPEndPoint)listener.LocalEndpoint).Port}", $"Mail:Security={security}",
            "Mail:From=bank@example.org", "Mail:PerMinute=0",
        ];
        _ = AcceptAsync();
    }

    public static string CertificatePem => Certificate.Value.ExportCertificatePem();

    public string[] Settings { get; }

    /// <summary>What it shows in place of the self-signed certificate.</summary>
    public X509Certificate2? OwnCertificate { get; init; }

    /// <summary>Gives the reply to a turn, or null to accept it.</summary>
    public Func<SmtpTurn, string?> Script { get; set; } = _ => null;

    public ConcurrentQueue<SmtpTurn> Turns { get; } = [];

    public ConcurrentQueue<ReceivedMail> Received { get; } = [];

    public IEnumerable<string> Recipients => Received.SelectMany(mail => mail.Recipients);

    public void Dispose()
    {
        closing.Cancel();
        listener.Dispose();
    }

    private static X509Certificate2 MakeCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test relay", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 made = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));

        // Windows cannot serve TLS with a key that exists only in memory.
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pfx), null);
    }

    private async Task<Stream> EncryptAsync(Stream plain)
    {
        var encrypted = new SslStream(plain);
        await encrypted.AuthenticateAsServerAsync(new SslServerAuthenticationOptions
        {
            ServerCertificateContext = SslStreamCertificateContext.Create(OwnCertificate ?? Certificate.Value, null, offline: true),
        });
        return encrypted;
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            TcpClient client = await listener.AcceptTcpClientAsync(closing.Token).ConfigureAwait(false);
            _ = Task.Run(async () =>
            {
                using (client)
                {
                    try
                    {
                        await ConverseAsync(client.GetStream());
                    }
                    catch (Exception error) when (error is IOException or OperationCanceledException or AuthenticationException)
                    {
                        // The client or the script ended the conversation.
                    }
                }
            });
        }
    }

    private async Task ConverseAsync(Stream stream)
    {
        stream = security == "tls" ? await EncryptAsync(stream) : stream;
        var reader = new StreamReader(stream, Encoding.Latin1);
        var recipients = new List<string>();

        async Task<string> ReadAsync() => await reader.ReadLineAsync(closing.Token) ?? throw new IOException("The client hung up.");
        async Task SayAsync(string reply) => await stream.WriteAsync(Encoding.Latin1.GetBytes(reply + "\r\n"), closing.Token);
        async Task AnswerAsync(string step, string text, string usual, Action? keep = null)
        {
            var turn = new SmtpTurn(step, text, stream is SslStream);
            Turns.Enqueue(turn);
            string reply = Script(turn) ?? usual;
            if (reply[0] is not ('4' or '5'))
            {
                keep?.Invoke();
            }

            await Task.Delay(reply == Stall ? Timeout.Infinite : 0, closing.Token);
            await SayAsync(reply == HangUp ? throw new IOException("The script hung up.") : reply);
            if (reply.StartsWith("421", StringComparison.Ordinal))
            {
                throw new IOException("The server is closing.");
            }
        }

        await AnswerAsync("CONNECT", "", "220 relay.example.org ready");
        while (true)
        {
            string line = await ReadAsync();
            switch (line.Split(' '))
            {
                case ["EHLO", ..]:
                    await SayAsync($"250-relay.example.org\r\n{(security == "starttls" && stream is not SslStream ? "250-STARTTLS\r\n" : "")}250-PIPELINING\r\n250 AUTH PLAIN XOAUTH2");
                    break;
                case ["STARTTLS"]:
                    await SayAsync("220 go ahead");
                    reader = new StreamReader(stream = await EncryptAsync(stream), Encoding.Latin1);
                    break;
                case ["AUTH", string mechanism, string credentials]:
                    await AnswerAsync("AUTH", $"{mechanism} {Encoding.UTF8.GetString(Convert.FromBase64String(credentials))}", "235 2.7.0 welcome");
                    break;
                case ["MAIL", ..]:
                    recipients = [];
                    await AnswerAsync("MAIL", line, "250 ok");
                    break;
                case ["RCPT", ..]:
                    string address = line.Split('<', '>')[1];
                    await AnswerAsync("RCPT", address, "250 ok", () => recipients.Add(address));
                    break;
                case ["DATA"]:
                    await SayAsync("354 go ahead");
                    var body = new StringBuilder();
                    while (await ReadAsync() is var text and not ".")
                    {
                        body.Append(text.StartsWith('.') ? text[1..] : text).Append("\r\n");
                    }

                    await AnswerAsync("DOT", string.Join(' ', recipients), "250 queued", () => Received.Enqueue(new(recipients, Encoding.Latin1.GetBytes(body.ToString()))));
                    break;
                case ["QUIT"]:
                    await SayAsync("221 bye");
                    return;
                default:
                    await SayAsync("250 ok");
                    break;
            }
        }
    }
}
