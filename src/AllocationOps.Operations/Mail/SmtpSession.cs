using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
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
        if (mail.TrustedCertificates.Length > 0)
        {
            X509Certificate2Collection trusted = ReadCertificates(mail.TrustedCertificates);
            ServerCertificateValidationCallback = (_, certificate, chain, errors) => IsTrusted(certificate, chain, errors, trusted);
        }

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
            throw new MailServerException(Verdict.Blocked,
                $"No secure connection to {mail.Host}: {error.InnerException?.Message ?? error.Message} "
                + "Check that Mail:Security fits Mail:Port. For a private certificate, set Mail:TrustedCertificates.");
        }

        if (mail.User.Length > 0)
        {
            await SignInAsync(cancellation);
        }
    }

    protected override void OnRecipientNotAccepted(MimeMessage message, MailboxAddress mailbox, SmtpResponse response) => Refused.Add((mailbox.Address, response));

    protected override void OnNoRecipientsAccepted(MimeMessage message) =>
        throw new SmtpCommandException(SmtpErrorCode.RecipientNotAccepted, Refused[0].Reply.StatusCode, Refused[0].Reply.Response);

    private static X509Certificate2Collection ReadCertificates(string path)
    {
        try
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPemFile(path);
            return certificates;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new MailServerException(Verdict.Blocked, $"Mail:TrustedCertificates cannot be read as a PEM file: {error.Message}");
        }
    }

    /// <summary>Extra roots excuse only an unknown issuer, never a wrong name or an expired certificate.</summary>
    private static bool IsTrusted(X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors, X509Certificate2Collection trusted)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 presented || chain is null)
        {
            return errors == SslPolicyErrors.None;
        }

        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(trusted);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        return chain.Build(presented);
    }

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
                $"{mail.Host} refused the sign-in of {mail.User} ({error.Message}). Check Mail:User and {(mail.OAuth.InUse ? "the Mail:OAuth settings" : "Mail:Password")}.");
        }
    }
}
