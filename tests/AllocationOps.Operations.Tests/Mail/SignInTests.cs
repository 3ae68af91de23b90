using AllocationOps.Model.Errors;
using AllocationOps.Operations.Mail;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Mail;

public sealed class SignInTests : IDisposable
{
    private const string Secret = "made-up-secret";

    private readonly TestBank test = new("Mail:User=bank@example.org", $"Mail:Password={Secret}");

    public SignInTests() => test.Set($"Mail:TrustedCertificates={test.WriteFile("relay.pem", ScriptedSmtp.CertificatePem)}");

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("starttls")]
    [InlineData("tls")]
    public async Task The_password_and_the_message_travel_encrypted(string security)
    {
        using var server = new ScriptedSmtp(security);
        test.Set(server.Settings);

        await SendTest();

        Assert.Contains(new SmtpTurn("AUTH", $"PLAIN \0bank@example.org\0{Secret}", Encrypted: true), server.Turns);
        Assert.Contains(new SmtpTurn("DOT", "you@example.org", Encrypted: true), server.Turns);
    }

    [Theory]
    [InlineData("none", "Mail:Security=starttls", "does not offer STARTTLS")]
    [InlineData("starttls", "Mail:TrustedCertificates=", "No secure connection")]
    [InlineData("starttls", "Mail:Host=localhost", "No secure connection")]
    [InlineData("starttls", "Mail:Security=tls", "No secure connection")]
    public async Task Without_a_trusted_encrypted_connection_nothing_is_said(string security, string setting, string problem)
    {
        using var server = new ScriptedSmtp(security);
        test.Set([.. server.Settings, setting]);

        Assert.Contains(problem, (await Assert.ThrowsAsync<OperationException>(SendTest)).Message);
        Assert.DoesNotContain(server.Turns, turn => turn.Step != "CONNECT");
    }

    [Theory]
    [InlineData("Mail:OAuth:Scope=mail", $"grant_type=client_credentials&client_id=app&client_secret={Secret}&scope=mail")]
    [InlineData("Mail:OAuth:RefreshToken=again", $"grant_type=refresh_token&client_id=app&client_secret={Secret}&refresh_token=again")]
    public async Task OAuth_fetches_a_token_and_signs_in_with_XOAUTH2(string setting, string request)
    {
        using var server = new ScriptedSmtp("starttls");
        await using HttpMock tokens = await HttpMock.StartAsync(200, """{"access_token":"t0ken","expires_in":3599}""");
        test.Set([.. server.Settings, .. OAuth(tokens), setting]);

        await SendTest();

        Assert.Equal(("/token", request), Assert.Single(tokens.Requests));
        Assert.Contains(new SmtpTurn("AUTH", "XOAUTH2 user=bank@example.org\u0001auth=Bearer t0ken\u0001\u0001", Encrypted: true), server.Turns);
        Assert.Single(server.Received);
    }

    [Theory]
    [InlineData(null, 0, "refused the sign-in")]
    [InlineData("""{"access_token":"made-up-token"}""", 200, "refused the sign-in")]
    [InlineData($$"""{"error":"invalid_client","error_description":"{{Secret}} has expired"}""", 401, "invalid_client")]
    [InlineData("<html>a captive portal</html>", 200, "gave no sign-in token")]
    public async Task A_refused_sign_in_says_why_and_repeats_no_secret(string? tokenAnswer, int status, string problem)
    {
        using var server = new ScriptedSmtp { Script = turn => turn.Step == "AUTH" ? $"535 5.7.8 you said {turn.Text.Replace('\0', ' ')}" : null };
        await using HttpMock tokens = await HttpMock.StartAsync(status, tokenAnswer ?? "");
        test.Set([.. server.Settings, .. tokenAnswer is null ? [] : OAuth(tokens)]);

        string message = (await Assert.ThrowsAsync<OperationException>(SendTest)).ToString();

        Assert.Contains(problem, message);
        Assert.DoesNotContain("made-up", message);
    }

    [Theory]
    [InlineData("Mail:Staff=staff")]
    [InlineData("Mail:Staff=a@example.org, b")]
    [InlineData("Mail:From=a@example.org; b@example.org")]
    [InlineData("Mail:RedirectTo=nobody")]
    [InlineData("Mail:Host=127.0.0.1:587")]
    [InlineData("Mail:Port=70000")]
    [InlineData("Mail:PerMinute=-1")]
    [InlineData("Mail:User=")]
    [InlineData("Mail:OAuth:TokenUrl=http://example.org/token")]
    public void A_wrong_setting_is_named(string setting)
    {
        test.Set("Mail:Transport=smtp", "Mail:Host=127.0.0.1", "Mail:From=bank@example.org", setting);

        Assert.Contains(setting.Split('=')[0], Assert.Throws<InputException>(() => test.Bank).Message);
    }

    private static string[] OAuth(HttpMock tokens) =>
        ["Mail:Password=", $"Mail:OAuth:TokenUrl={tokens.Url}/token", "Mail:OAuth:ClientId=app", $"Mail:OAuth:ClientSecret={Secret}"];

    private Task<string> SendTest() => Postman.SendTestAsync(test.Bank, "you@example.org", CancellationToken.None);
}
