using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Mail;

/// <summary>A certificate authority made for each test, with its revocation list and the mail server on loopback.</summary>
public sealed class CertificateTests : IDisposable
{
    private static readonly byte[] Serial = [1, 2, 3, 4];
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    private readonly TestBank test = new();
    private readonly X509Certificate2 authority = MakeAuthority();

    public void Dispose()
    {
        authority.Dispose();
        test.Dispose();
    }

    [Theory]
    [InlineData("good", null)]
    [InlineData("list fails", null)]
    [InlineData("list is away", null)]
    [InlineData("revoked", "has been revoked")]
    [InlineData("untrusted", "which this machine does not trust")]
    [InlineData("expired", "has expired")]
    [InlineData("another name", "is for another name")]
    [InlineData("wrong port", "The TLS handshake failed")]
    public async Task Only_unknown_revocation_is_excused_and_a_refusal_gives_its_own_reason(string kind, string? reason)
    {
        // Where another fault is tested the list fails too, to show that excusing it excuses nothing else.
        bool listAnswers = kind is "good" or "revoked";
        await using HttpMock list = await HttpMock.StartAsync(listAnswers ? 200 : 503, listAnswers ? RevocationList(kind == "revoked") : "");
        using X509Certificate2 certificate = Issue($"{list.Url}/{Guid.NewGuid():N}.crl", expired: kind == "expired");
        using var server = new ScriptedSmtp("starttls") { OwnCertificate = certificate };
        string roots = test.WriteFile("roots.pem", kind == "untrusted" ? ScriptedSmtp.CertificatePem : authority.ExportCertificatePem());
        test.Set([.. server.Settings, $"Mail:TrustedCertificates={roots}"]);
        test.Set(kind switch { "another name" => ["Mail:Host=localhost"], "wrong port" => ["Mail:Security=tls"], _ => [] });
        if (kind == "list is away")
        {
            await list.DisposeAsync();
        }

        Exception? error = await Record.ExceptionAsync(() => Postman.SendTestAsync(test.Bank, "you@example.org", CancellationToken.None));

        if (reason is null)
        {
            Assert.Null(error);
            Assert.Single(server.Received);
            Assert.Equal(kind == "list is away", list.Requests.IsEmpty);
        }
        else
        {
            Assert.Contains(reason, Assert.IsType<OperationException>(error).Message);
            Assert.DoesNotContain("callback", error.Message);
            Assert.DoesNotContain(server.Turns, turn => turn.Step != "CONNECT");
        }
    }

    private static X509Certificate2 MakeAuthority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Test authority {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign | X509KeyUsageFlags.CrlSign, true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, false));
        return request.CreateSelfSigned(Now.AddDays(-10), Now.AddDays(10));
    }

    private X509Certificate2 Issue(string listUrl, bool expired)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test relay", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(CertificateRevocationListBuilder.BuildCrlDistributionPointExtension([listUrl]));
        using X509Certificate2 issued = request.Create(authority, Now.AddDays(-5), Now.AddDays(expired ? -1 : 1), Serial);
        using X509Certificate2 withKey = issued.CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pfx), null);
    }

    private string RevocationList(bool revoked)
    {
        var list = new CertificateRevocationListBuilder();
        list.AddEntry(revoked ? Serial : [9], Now.AddHours(-2));
        byte[] signed = list.Build(authority, 1, Now.AddDays(1), HashAlgorithmName.SHA256, thisUpdate: Now.AddHours(-1));
        return PemEncoding.WriteString("X509 CRL", signed);
    }
}
