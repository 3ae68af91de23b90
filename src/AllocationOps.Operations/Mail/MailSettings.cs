namespace AllocationOps.Operations.Mail;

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

    public string From { get; init; } = "";

    public string User { get; init; } = "";

    public string Password { get; init; } = "";

    public int? PerMinute { get; init; }

    public string Staff { get; init; } = "";

    public string RedirectTo { get; init; } = "";

    public bool ReachesStaff => Transport != MailTransport.Off && Lists.Split(Staff).Length > 0;

    public IEnumerable<string> Problems()
    {
        if (Transport == MailTransport.Smtp && Host.Length == 0)
        {
            yield return "Mail:Host is empty. Give the name of your mail server, or set Mail:Transport to folder.";
        }
    }
}
