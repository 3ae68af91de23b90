using AllocationOps.Data.Records;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Mail;
using MimeKit;

namespace AllocationOps.Testing;

internal static class TestMail
{
    public static Task<SendReport> SendMail(this TestBank test, bool now = false) => Postman.SendDueAsync(test.Bank, now, CancellationToken.None);

    public static MailStatus MailStatus(this TestBank test) => test.Bank.Store.Read(db => Outbox.Status(test.Bank, db));

    public static (int Pending, int Sent, int Failed) MailCounts(this TestBank test) =>
        test.MailStatus() is var status ? (status.Pending, status.Sent, status.Failed) : default;

    public static IReadOnlyList<Alert> OpenAlerts(this TestBank test) => test.Bank.Store.Read(Alerts.Open);

    /// <summary>Sends what is due, and takes every message out of the outbox folder, in order of recipient.</summary>
    public static async Task<List<MimeMessage>> CollectMail(this TestBank test)
    {
        await test.SendMail();
        string[] files = Directory.GetFiles(test.Folder.Outbox, "*.eml");
        List<MimeMessage> messages = [.. files.Select(file => MimeMessage.Load(file)).OrderBy(message => message.To.ToString(), StringComparer.Ordinal)];
        Array.ForEach(files, File.Delete);
        return messages;
    }

    /// <summary>Allocates the week that holds the test's clock.</summary>
    public static Run RunThisWeek(this TestBank test, RunKind kind = RunKind.First, bool? mail = null, bool draft = false) =>
        test.Allocate(request => request with { Kind = kind, Mail = mail, Draft = draft }).Run;

    public static string PdfText(this MimeMessage message)
    {
        using var bytes = new MemoryStream();
        message.Attachments.OfType<MimePart>().First(part => part.ContentType.MimeType == "application/pdf").Content!.DecodeTo(bytes);
        return PrintedPdf.Text(bytes.ToArray());
    }
}
