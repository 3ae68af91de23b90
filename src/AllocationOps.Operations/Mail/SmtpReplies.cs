using System.Text.RegularExpressions;

namespace AllocationOps.Operations.Mail;

internal enum SmtpStep
{
    Sender,
    Recipient,
    Message,
}

/// <summary>Reads whose fault a refusal is. A 5xx is not always the recipient's: Gmail's spent quota is 550 5.4.5, and Microsoft's is 554.</summary>
internal static partial class SmtpReplies
{
    public static Verdict Judge(SmtpStep step, int code, string text) => (step, code) switch
    {
        _ when SendingQuota().IsMatch(text) => Verdict.Blocked,
        (_, 421 or 432) => Verdict.Unreachable,
        (_, 530 or 534 or 535) => Verdict.Blocked,
        (_, 552) => Verdict.Refused,
        (SmtpStep.Sender, < 500) => Verdict.Unreachable,
        (SmtpStep.Sender, _) => Verdict.Blocked,
        (_, < 500) => Verdict.Deferred,
        _ when RefusedSender().IsMatch(text) => Verdict.Blocked,
        (SmtpStep.Message, _) or (_, 554) => Verdict.Unclear,
        _ => text.Contains("relay", StringComparison.OrdinalIgnoreCase) && !text.Contains("5.1.1", StringComparison.Ordinal) ? Verdict.Unclear : Verdict.Refused,
    };

    // "Over quota" alone is a recipient's full mailbox, so it is not here.
    [GeneratedRegex(@"\b5\.4\.5\b|SubmissionQuota|(daily|sending|submission)[a-z ]{0,20}(quota|limit)", RegexOptions.IgnoreCase)]
    private static partial Regex SendingQuota();

    // Servers often hold back their objection to the sender until a later step.
    [GeneratedRegex(@"SendAsDenied|\b5\.7\.(57|60)\b|\b5\.1\.[78]\b|sender address rejected", RegexOptions.IgnoreCase)]
    private static partial Regex RefusedSender();
}
