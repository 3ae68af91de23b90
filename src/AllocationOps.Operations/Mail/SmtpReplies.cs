using System.Text.RegularExpressions;

namespace AllocationOps.Operations.Mail;

internal enum SmtpStep
{
    Sender,
    Recipient,
    Message,
}

/// <summary>Reads whose fault a refusal is, by its enhanced status code (RFC 3463) first and by its words second.</summary>
internal static partial class SmtpReplies
{
    public static (Verdict Verdict, Hint Hint) Judge(SmtpStep step, int code, string text)
    {
        string status = EnhancedStatus().Match(text).Value;

        // An address such as relay@example.org must not be read as the server's own words.
        string words = Address().Replace(text, "");
        Verdict verdict = (step, code) switch
        {
            _ when QuotaStatus().IsMatch(status) || QuotaWords().IsMatch(words) => Verdict.Blocked,
            (_, 421 or 432) => Verdict.Unreachable,
            (_, 454) when words.Contains("Throttling", StringComparison.OrdinalIgnoreCase) => Verdict.Unreachable,
            (_, 530 or 534 or 535) => Verdict.Blocked,
            (_, 552) when !status.StartsWith("5.7.", StringComparison.Ordinal) => Verdict.Refused,
            (SmtpStep.Sender, < 500) => Verdict.Unreachable,
            (SmtpStep.Sender, _) => Verdict.Blocked,
            (_, < 500) => Verdict.Deferred,
            _ when AccountStatus().IsMatch(status) || AccountWords().IsMatch(words) => Verdict.Blocked,
            (SmtpStep.Recipient, _) when MailboxStatus().IsMatch(status) => Verdict.Refused,
            (SmtpStep.Recipient, _) when status.Length == 0 && MailboxWords().IsMatch(words) => Verdict.Refused,
            _ => Verdict.Unclear,
        };
        return (verdict, verdict == Verdict.Unclear ? HintOf(step, status, words) : Hint.None);
    }

    private static Hint HintOf(SmtpStep step, string status, string words)
    {
        if (BannedHostStatus().IsMatch(status) || BannedHostWords().IsMatch(words))
        {
            return Hint.Sender;
        }

        bool refusesToRelay = words.Contains("relay", StringComparison.OrdinalIgnoreCase);
        bool blamesRecipient = words.Contains("recipient", StringComparison.OrdinalIgnoreCase) || MailboxWords().IsMatch(words);
        return step == SmtpStep.Recipient && blamesRecipient && !refusesToRelay ? Hint.Recipient : Hint.None;
    }

    [GeneratedRegex(@"^[45]\.\d{1,3}\.\d{1,3}\b")]
    private static partial Regex EnhancedStatus();

    [GeneratedRegex(@"[^\s<>]+@[^\s<>]+")]
    private static partial Regex Address();

    // Gmail's daily quota, and Microsoft's for a mailbox and for a tenant.
    [GeneratedRegex(@"^5\.(4\.5|1\.90|7\.23[23])$")]
    private static partial Regex QuotaStatus();

    // "Over quota" alone is a recipient's full mailbox, so it is not here.
    [GeneratedRegex("SubmissionQuota|(daily|sending|submission)[a-z ]{0,20}(quota|limit)", RegexOptions.IgnoreCase)]
    private static partial Regex QuotaWords();

    // Servers often hold back their objection to the account or its address until a later step.
    [GeneratedRegex(@"^5\.(1\.[78]|7\.(57|60))$")]
    private static partial Regex AccountStatus();

    [GeneratedRegex("SendAsDenied|sender (address rejected|verify failed)|sending (paused|suspended)", RegexOptions.IgnoreCase)]
    private static partial Regex AccountWords();

    // X.1 is about an address and X.2 about a mailbox. X.1.0 does not say whose address.
    [GeneratedRegex(@"^5\.(1\.[1-9]|2\.)")]
    private static partial Regex MailboxStatus();

    [GeneratedRegex("no such (user|mailbox)|user unknown|unknown user|mailbox (unavailable|not found)", RegexOptions.IgnoreCase)]
    private static partial Regex MailboxWords();

    // Failed SPF, DKIM or reverse DNS (RFC 7372), and Microsoft's banned senders, addresses (606 to 649) and tenants.
    [GeneratedRegex(@"^5\.7\.(2[0-7]|50[1-3]|511|6[0-4]\d|70[58]|750)$")]
    private static partial Regex BannedHostStatus();

    [GeneratedRegex("client host|helo command|(sending|your) IP|block ?list|blacklist", RegexOptions.IgnoreCase)]
    private static partial Regex BannedHostWords();
}
