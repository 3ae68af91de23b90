using System.Security.Cryptography.X509Certificates;
using AllocationOps.Data.Configuration;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace AllocationOps.Operations.Mail;

/// <summary>One signed-in connection. Unlike its base, it goes on to the other recipients when one is refused.</summary>
internal sealed class SmtpSession(MailSettings mail) : SmtpClient
{
    public List<(string Address, SmtpResponse Reply)> Refused { get; } = [];

    /// <summary>Kept only so that it can be struck from error messages.</summary>
    public string AccessToken { get; private set; } = "";

    public async Task OpenAsync(CancellationToken cancellation)
    {
        // The caller's token is the time limit.
        Timeout = int.MaxValue;

        // The callback checks revocation itself, because the handshake's own check knows nothing of the extra roots.
        CheckCertificateRevocation = false;
        X509Certificate2Collection extraRoots = ServerCertificate.ReadExtraRoots(mail);
        string? certificateProblem = null;
        ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
        {
            certificateProblem = ServerCertificate.Problem(certificate, chain, errors, extraRoots);
            return certificateProblem is null;
        };

        try
        {
            // Never Auto, which falls back to plain text.
            await ConnectAsync(mail.Host, mail.ServerPort, mail.Security switch
            {
                MailSecurity.StartTls => SecureSocketOptions.StartTls,
                MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
                _ => SecureSocketOptions.None,
            }, cancellation);
        }
        catch (NotSupportedException)
        {
            throw new MailServerException(Verdict.Blocked,
                $"{mail.Host} does not offer STARTTLS, so nothing was sent to it. Check Mail:Port, or set Mail:Security to none for a relay that you trust.");
        }
        catch (SslHandshakeException error) when (!cancellation.IsCancellationRequested)
        {
            string reason = certificateProblem
                ?? $"The TLS handshake failed ({error.GetBaseException().Message.TrimEnd('.')}). "
                + "Check that Mail:Security fits Mail:Port: usually starttls on 587, and tls on 465.";
            throw new MailServerException(Verdict.Blocked, $"No secure connection to {mail.Host}. {reason}");
        }

        if (mail.User.Length > 0)
        {
            await SignInAsync(cancellation);
        }
    }

    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response) => Refused.Add((mailbox.Address, response));

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(SmtpErrorCode.RecipientNotAccepted, Refused[0].Reply.StatusCode, Refused[0].Reply.Response);

    private async Task SignInAsync(CancellationToken cancellation)
    {
        try
        {
            if (mail.OAuth.InUse)
            {
                AccessToken = await OAuthTokens.FetchAsync(mail.OAuth, cancellation);
                await AuthenticateAsync(new SaslMechanismOAuth2(mail.User, AccessToken), cancellation);
            }
            else
            {
                await AuthenticateAsync(mail.User, mail.Password, cancellation);
            }
        }
        catch (Exception error) when (error is AuthenticationException or NotSupportedException or SaslException)
        {
            throw new MailServerException(Verdict.Blocked,
                $"{mail.Host} refused the sign-in ({error.Message}). Check Mail:User and {(mail.OAuth.InUse ? "the Mail:OAuth settings" : "Mail:Password")}.");
        }
    }
}
