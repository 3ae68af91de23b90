using MimeKit;

namespace AllocationOps.Data.Configuration;

internal enum MailTransport
{
    Folder,
    Smtp,
    Off,
}

internal enum MailSecurity
{
    StartTls,
    Tls,
    None,
}

internal sealed class MailSettings
{
    public MailTransport Transport { get; init; }

    public string Host { get; init; } = "";

    public int? Port { get; init; }

    public MailSecurity Security { get; init; }

    /// <summary>A PEM file of certificates to trust besides the system's, for a relay with a private one.</summary>
    public string TrustedCertificates { get; init; } = "";

    public string From { get; init; } = "";

    public string User { get; init; } = "";

    public string Password { get; init; } = "";

    public OAuthSettings OAuth { get; init; } = new();

    public int? PerMinute { get; init; }

    /// <summary>How long the server may take to accept a whole message. Its other answers get a minute at most.</summary>
    public double TimeoutSeconds { get; init; }

    public string Staff { get; init; } = "";

    public string RedirectTo { get; init; } = "";

    /// <summary>How long .eml files stay in the outbox folder; 0 keeps them all.</summary>
    public int KeepDays { get; init; }

    public bool ReachesStaff => Transport != MailTransport.Off && Addresses.Bare(Staff).Length > 0;

    public int ServerPort => Port ?? Security switch { MailSecurity.StartTls => 587, MailSecurity.Tls => 465, _ => 25 };

    /// <summary>Messages a minute; 0 is no limit.</summary>
    public int Rate => PerMinute ?? (Transport == MailTransport.Smtp ? 30 : 0);

    /// <summary>Mail:From, else the account's own address, else the first of the staff.</summary>
    public MailboxAddress? Sender => new[] { From, User, Staff }.SelectMany(text => Addresses.Parse(text) ?? []).FirstOrDefault();

    public IEnumerable<SettingProblem> Problems()
    {
        foreach ((string key, string text, bool several) in new[] { ("From", From, false), ("Staff", Staff, true), ("RedirectTo", RedirectTo, false) })
        {
            if (Addresses.Parse(text) is not { } found || (found.Count > 1 && !several))
            {
                string form = several ? "addresses such as a@example.org; b@example.org" : "one address, such as food@example.org";
                yield return SettingProblem.InValue($"Mail:{key}", $"\"{text}\" will not do. Write {form}.");
            }
        }

        if (Port is < 1 or > 65_535)
        {
            yield return new("Mail:Port", $"is {Port}. Use a port from 1 to 65535, such as 587.");
        }

        if (PerMinute < 0)
        {
            yield return new("Mail:PerMinute", $"is {PerMinute}. Use a number such as 30, or 0 for no limit.");
        }

        if (TimeoutSeconds is <= 0 or > 600)
        {
            yield return new("Mail:TimeoutSeconds", $"is {TimeoutSeconds}. Use a number above 0 and up to 600.");
        }

        if (KeepDays is < 0 or > 36_500)
        {
            yield return new("Mail:KeepDays", $"is {KeepDays}. Use a number such as 90, or 0 to keep every file.");
        }

        foreach (SettingProblem problem in Transport == MailTransport.Smtp ? ServerProblems().Concat(OAuth.Problems()) : [])
        {
            yield return problem;
        }
    }

    private IEnumerable<SettingProblem> ServerProblems()
    {
        if (Uri.CheckHostName(Host) == UriHostNameType.Unknown)
        {
            // A URL may hold a password, so it is not repeated.
            string fault = Host.Length == 0 ? "is empty" : Host.Contains('@') ? "is not a host name" : $"\"{Host}\" is not a host name";
            yield return new("Mail:Host",
                $"{fault}. "
                + $"Give the name of your mail server, such as smtp.example.org, or set Mail:Transport to folder.");
        }

        if (From.Length == 0 && Sender is null)
        {
            yield return new("Mail:From",
                $"is empty. Give the address that the mail comes from, such as food@example.org.");
        }

        if (User.Length == 0 && (Password.Length > 0 || OAuth.InUse))
        {
            yield return new("Mail:User", $"is empty. Give the account to sign in as.");
        }

        if (User.Length > 0 && Password.Length == 0 && !OAuth.InUse)
        {
            yield return new("Mail:User",
                $"is set, with no way to sign in. Set Mail:Password or the Mail:OAuth settings.");
        }
    }
}

/// <summary>With a refresh token this is Gmail's flow; without one, Microsoft 365's client credentials.</summary>
internal sealed class OAuthSettings
{
    public string TokenUrl { get; init; } = "";

    public string ClientId { get; init; } = "";

    public string ClientSecret { get; init; } = "";

    public string Scope { get; init; } = "";

    public string RefreshToken { get; init; } = "";

    public bool InUse => TokenUrl.Length + ClientId.Length + ClientSecret.Length + RefreshToken.Length > 0;

    public IEnumerable<SettingProblem> Problems()
    {
        if (InUse && !(Uri.TryCreate(TokenUrl, UriKind.Absolute, out Uri? url) && (url.Scheme == "https" || (url.Scheme == "http" && url.IsLoopback))))
        {
            yield return new("Mail:OAuth:TokenUrl",
                $"is not an https address. Give your provider's token endpoint; docs/mail.md lists the usual ones.");
        }

        if (InUse && (ClientId.Length == 0 || ClientSecret.Length == 0))
        {
            string key = ClientId.Length == 0 ? "ClientId" : "ClientSecret";
            yield return new($"Mail:OAuth:{key}",
                $"is empty. Copy it from the app registration with your mail provider.");
        }
    }
}
