using System.Net.Sockets;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Text;
using MailKit;
using MailKit.Net.Smtp;
using MimeKit;

namespace AllocationOps.Operations.Mail;

/// <summary>Sends over one connection, which it opens when first needed and again when it is lost.</summary>
internal sealed class SmtpTransport(Installation bank) : ITransport
{
    private const int LongestProblem = 600;

    /// <summary>On a stop, the server gets this long to answer for a message that it already has.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(8);

    private readonly MailSettings mail = bank.Settings.Mail;
    private SmtpSession? session;

    public bool NeverDuplicates => false;

    private TimeSpan AnswerLimit => TimeSpan.FromSeconds(Math.Min(60, mail.TimeoutSeconds));

    /// <summary>Connects and signs in, and sends nothing.</summary>
    public Task<Delivery> CheckAsync(CancellationToken cancellation) => AttemptAsync(null, cancellation);

    public async Task<Delivery> DeliverAsync(MimeMessage message, string name, CancellationToken cancellation)
    {
        bool reused = session is not null;
        Delivery delivery = await AttemptAsync(message, cancellation);

        // Servers close a connection that has idled or carried enough messages. That is no outage.
        return reused && delivery.Verdict == Verdict.Unreachable && !cancellation.IsCancellationRequested ? await AttemptAsync(message, cancellation) : delivery;
    }

    public async ValueTask DisposeAsync()
    {
        if (session is { IsConnected: true })
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            await session.DisconnectAsync(quit: true, limit.Token);
        }

        Close();
    }

    private async Task<Delivery> AttemptAsync(MimeMessage? message, CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(AnswerLimit);
        var handover = new Handover(limit, TimeSpan.FromSeconds(mail.TimeoutSeconds));
        await using CancellationTokenRegistration stop = cancellation.Register(() => handover.Stop());
        Delivery delivery;
        try
        {
            if (session is null)
            {
                session = new SmtpSession(mail);
                await session.OpenAsync(limit.Token);
            }

            session.Refused.Clear();
            if (message is not null)
            {
                await session.SendAsync(message, limit.Token, handover);
            }

            delivery = new Delivery(Verdict.Accepted) { Refusals = Refusals(session) };
        }
        catch (MailServerException error)
        {
            delivery = new Delivery(error.Verdict, Message.Plain(WithoutSecrets(error.Message)));
        }
        catch (SmtpCommandException error)
        {
            delivery = Judge(error, session!);
        }
        catch (Exception error) when (error is IOException or SocketException or ProtocolException or OperationCanceledException or TimeoutException
            or ServiceNotConnectedException or MailKit.Security.SslHandshakeException)
        {
            string cause = error is OperationCanceledException ? "No answer came in time." : WithoutSecrets(error.Message);
            delivery = handover.Begun
                ? new Delivery(Verdict.Unknown, $"{mail.Host} was given the message and never said whether it took it. {cause}")
                : new Delivery(Verdict.Unreachable, $"{mail.Host} cannot be reached on port {mail.ServerPort}. {cause}");
        }
        catch (ServiceNotAuthenticatedException error)
        {
            string cause = WithoutSecrets($"{mail.Host} wants a sign-in ({error.Message}).");
            delivery = new Delivery(Verdict.Blocked, $"{cause} Set Mail:User and Mail:Password.");
        }

        if (delivery.Verdict is Verdict.Unknown or Verdict.Unreachable or Verdict.Blocked || session is { IsConnected: false })
        {
            Close();
        }

        return delivery;
    }

    private Delivery Judge(SmtpCommandException error, SmtpSession used)
    {
        var reply = new SmtpResponse(error.StatusCode, error.Message);
        if (error.ErrorCode == SmtpErrorCode.RecipientNotAccepted)
        {
            // The gravest refusal speaks for the message, and the rest keep their own.
            List<Refusal> refusals = Refusals(used);
            Refusal gravest = refusals.MaxBy(refusal => refusal.Verdict)!;
            return new Delivery(gravest.Verdict, gravest.Problem, gravest.Hint)
            {
                Refusals = gravest.Verdict == Verdict.Refused ? refusals : [],
            };
        }

        bool aboutMessage = error.ErrorCode == SmtpErrorCode.MessageNotAccepted;
        Refusal refusal = Judge("", aboutMessage ? SmtpStep.Message : SmtpStep.Sender, reply);
        return new Delivery(refusal.Verdict, refusal.Problem, refusal.Hint);
    }

    private List<Refusal> Refusals(SmtpSession used) => [.. used.Refused.Select(refused => Judge(refused.Address, SmtpStep.Recipient, refused.Reply))];

    private Refusal Judge(string address, SmtpStep step, SmtpResponse reply)
    {
        (Verdict verdict, Hint hint) = SmtpReplies.Judge(step, (int)reply.StatusCode, reply.Response);
        string remedy = (verdict, hint) switch
        {
            (Verdict.Blocked, _) => " Check the account's sending limit, and that it may send as Mail:From.",
            (_, Hint.Sender) => " Ask whoever runs the mail server to lift its block on this sender.",
            _ => "",
        };
        string answer = WithoutSecrets($"{mail.Host} answered \"{(int)reply.StatusCode} {reply.Response}\".");
        return new Refusal(address, verdict, $"{answer}{remedy}", hint);
    }

    /// <summary>A server may quote what it was sent, and problems are stored and logged.</summary>
    private string WithoutSecrets(string text)
    {
        string redacted = MailSecrets.Redact(mail, text, session?.AccessToken ?? "");
        return string.Concat(redacted.Take(LongestProblem).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private void Close()
    {
        session?.Dispose();
        session = null;
    }

    /// <summary>Notes that the message itself has begun to go. From then on a lost connection leaves the outcome unknown, so it is given longer.</summary>
    private sealed class Handover(CancellationTokenSource limit, TimeSpan allowed) : ITransferProgress
    {
        public bool Begun { get; private set; }

        public void Report(long bytesTransferred, long totalSize) => Report(bytesTransferred);

        public void Report(long bytesTransferred)
        {
            if (!Begun)
            {
                limit.CancelAfter(allowed);
                Begun = true;
            }
        }

        public void Stop()
        {
            if (Begun)
            {
                limit.CancelAfter(Grace);
            }
            else
            {
                limit.Cancel();
            }
        }
    }
}
