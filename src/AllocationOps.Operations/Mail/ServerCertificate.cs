using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AllocationOps.Data.Configuration;

namespace AllocationOps.Operations.Mail;

/// <summary>Checks the mail server's certificate, and says why it is refused.</summary>
internal static class ServerCertificate
{
    /// <summary>Many firewalls keep a server from fetching revocation lists. That says nothing against the certificate.</summary>
    private const X509ChainStatusFlags RevocationUnknown =
        X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;

    private const X509ChainStatusFlags UnknownIssuer = X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain;

    private static readonly TimeSpan RevocationListWait = TimeSpan.FromSeconds(5);

    public static X509Certificate2Collection ReadExtraRoots(MailSettings mail)
    {
        var roots = new X509Certificate2Collection();
        try
        {
            if (mail.TrustedCertificates.Length > 0)
            {
                roots.ImportFromPemFile(mail.TrustedCertificates);
            }

            return roots;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new MailServerException(Verdict.Blocked, $"Mail:TrustedCertificates cannot be read as a PEM file: {error.Message}");
        }
    }

    /// <summary>Null for a good certificate. Extra roots excuse an unknown issuer and nothing else.</summary>
    public static string? Problem(
        X509Certificate? presented, X509Chain? chain, SslPolicyErrors errors, X509Certificate2Collection extraRoots)
    {
        if (presented is not X509Certificate2 certificate || chain is null)
        {
            return "It showed no certificate.";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            string name = certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false);
            return $"Its certificate is for another name, \"{name}\". Set Mail:Host to the name on the certificate.";
        }

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) && extraRoots.Count > 0)
        {
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            chain.ChainPolicy.CustomTrustStore.AddRange(extraRoots);
        }

        chain.ChainPolicy.RevocationMode = X509RevocationMode.Online;
        chain.ChainPolicy.UrlRetrievalTimeout = RevocationListWait;
        bool flawless = chain.Build(certificate);
        X509ChainStatusFlags faults = chain.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, one) => all | one.Status);
        bool onlyRevocationUnknown = faults != X509ChainStatusFlags.NoError && RevocationUnknown.HasFlag(faults);
        return flawless || onlyRevocationUnknown ? null : Explain(certificate, faults & ~RevocationUnknown);
    }

    private static string Explain(X509Certificate2 certificate, X509ChainStatusFlags faults) => faults switch
    {
        _ when faults.HasFlag(X509ChainStatusFlags.Revoked) =>
            "Its certificate has been revoked. Whoever runs the mail server must replace it.",
        _ when (faults & UnknownIssuer) != 0 =>
            $"Its certificate comes from \"{certificate.Issuer}\", which this machine does not trust. "
            + "For a private certificate, set Mail:TrustedCertificates.",
        _ when faults.HasFlag(X509ChainStatusFlags.NotTimeValid) =>
            "Its certificate, or its issuer's, has expired or is not valid yet. Its own dates are "
            + $"{DateOnly.FromDateTime(certificate.NotBefore):O} to {DateOnly.FromDateTime(certificate.NotAfter):O}. "
            + "Check this machine's clock, or have the certificate renewed.",
        _ => $"Its certificate is not valid ({faults}). Whoever runs the mail server must replace it.",
    };
}
