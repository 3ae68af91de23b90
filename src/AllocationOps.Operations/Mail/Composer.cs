using System.Collections.Concurrent;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Voices;
using MimeKit;

namespace AllocationOps.Operations.Mail;

/// <summary>Turns outbox rows into messages, on any thread. A run's papers are read once and kept until another run's are needed.</summary>
internal sealed class Composer(Installation bank, bool marksRepeats)
{
    public const string RepeatHeader = "X-AllocationOps-Repeat";
    public const string IntendedHeader = "X-AllocationOps-Intended-To";
    public const int TokenInFileName = 12;

    /// <summary>Base64 adds a third, and many servers stop at 20 MB.</summary>
    private const int MostAttachedBytes = 12_000_000;

    private readonly Lock loading = new();
    private readonly ConcurrentDictionary<string, bool> warnings = [];
    private RunPapers? loaded;

    public IReadOnlyList<string> Warnings => [.. warnings.Keys.Order(StringComparer.Ordinal)];

    public static string FileName(OutboxMessage message, string about) => $"{about}-{message.Token[..TokenInFileName]}";

    public (MimeMessage Message, string FileName) Compose(OutboxMessage message)
    {
        if (message is { RecallId: long recallId, AgencyId: string warned })
        {
            return (Envelop(message, RecallLetter(recallId, warned)), FileName(message, $"recall-{recallId}-{FileNames.Safe(warned)}"));
        }

        if (message.RunId is not long runId)
        {
            Alert alert = bank.Store.Read(db => db.Set<Alert>().Single(alert => alert.Key == message.AlertKey));
            string closed = alert.ClosedAt is DateTime at ? $"\nThis was settled on {bank.InWords(at)}, before it could be mailed." : "";
            string[] paragraphs = (FrontEnds.Mail(bank).Say(alert.Text) + closed).Split('\n');
            return (Envelop(message, Letter.Plain(bank, alert.Subject, paragraphs)), FileName(message, "alert"));
        }

        RunPapers papers = PapersOf(runId);
        Notice notice = message.Kind switch
        {
            MailKind.Revised => Notice.Revised(message.ToldPounds),
            MailKind.Cancelled => Notice.Cancelled with { Told = message.ToldPounds },
            MailKind.Draft => Notice.Draft,
            _ => Notice.First,
        };
        MimeMessage mime = message.AgencyId is string agencyId
            ? Envelop(message, papers.AgencyLetter(agencyId, notice, AgencyLinks.ForMail(bank, agencyId)), AgencyPapers(papers, agencyId, notice))
            : Envelop(message, papers.StaffLetter(notice), StaffPapers(papers, message.Kind));
        return (mime, FileName(message, $"{papers.Run.Period}-r{papers.Run.Revision}-{FileNames.Safe(message.AgencyId ?? "staff")}"));
    }

    public MimeMessage Envelop(OutboxMessage message, Letter letter, params IEnumerable<Paper> attachments)
    {
        MailSettings mail = bank.Settings.Mail;
        MailboxAddress sender = mail.Sender ?? new MailboxAddress("", "allocops@localhost");
        var mime = new MimeMessage
        {
            Subject = letter.Subject,
            Date = TimeZoneInfo.ConvertTime(bank.Time.GetUtcNow(), bank.Zone),
            MessageId = $"{message.Token}@{sender.Domain}",
        };
        mime.From.Add(new MailboxAddress(mail.From.Length > 0 && !string.IsNullOrEmpty(sender.Name) ? sender.Name : bank.Settings.FoodBank.Name, sender.Address));
        mime.To.AddRange(Addresses.Bare(mail.RedirectTo.Length > 0 ? mail.RedirectTo : message.Recipients).Select(MailboxAddress.Parse));

        // Keeps out-of-office replies away (RFC 3834).
        mime.Headers.Add("Auto-Submitted", "auto-generated");
        var text = new Localizer(letter.Language, bank.Format);
        if (mail.RedirectTo.Length > 0)
        {
            mime.Headers.Add(IntendedHeader, message.Recipients);
            letter = WithRemark(letter, text["mail.trial", ("recipients", message.Recipients)]);
        }

        if (marksRepeats && message.OutcomeUnknown)
        {
            mime.Headers.Add(RepeatHeader, "outcome-unknown");
            letter = WithRemark(letter, text["mail.repeat"]);
        }

        var body = new BodyBuilder { TextBody = letter.Text, HtmlBody = letter.Html };
        foreach (Paper paper in attachments)
        {
            // Base64 keeps a calendar file's line endings as they are.
            var part = (MimePart)body.Attachments.Add(paper.FileName, paper.Bytes, ContentType.Parse(paper.MediaType));
            part.ContentTransferEncoding = ContentEncoding.Base64;
            foreach (string warning in paper.Warnings)
            {
                warnings[warning] = true;
            }
        }

        mime.Body = body.ToMessageBody();
        mime.Prepare(EncodingConstraint.SevenBit);
        return mime;
    }

    private Letter RecallLetter(long recallId, string agencyId)
    {
        (Agency agency, RecallStatement statement) = bank.Store.Read(db =>
            (AgencyLookup.Get(db, agencyId), RecallStatement.Of(db, agencyId).Single(statement => statement.Recall.Id == recallId)));
        return statement.Letter(bank, agency, AgencyLinks.ForMail(bank, agency.Id));
    }

    private RunPapers PapersOf(long runId)
    {
        lock (loading)
        {
            return loaded?.Run.Id == runId ? loaded : loaded = bank.Store.Read(db => RunPapers.Load(bank, db, db.Runs.Single(run => run.Id == runId)));
        }
    }

    private static IEnumerable<Paper> AgencyPapers(RunPapers papers, string agencyId, Notice notice)
    {
        Paper? pdf = notice.Kind != NoticeKind.Cancelled && papers.HasPdf(agencyId) ? papers.AgencyPdf(agencyId, notice) : null;
        return new[] { pdf, papers.AgencyCalendar(agencyId, notice) }.OfType<Paper>();
    }

    private static IEnumerable<Paper> StaffPapers(RunPapers papers, MailKind kind)
    {
        if (kind == MailKind.Cancelled || !papers.Run.HasFood)
        {
            return [];
        }

        Paper summary = papers.SummaryPdf();
        long bytes = summary.Bytes.Length;
        Paper[] pickLists = kind == MailKind.Draft ? [] : [papers.PickListWorkbook(), papers.PickListPdf()];
        return [summary, .. pickLists.TakeWhile(paper => (bytes += paper.Bytes.Length) <= MostAttachedBytes)];
    }

    private static Letter WithRemark(Letter letter, string remark)
    {
        int top = letter.Html.IndexOf('>', letter.Html.IndexOf("<body", StringComparison.Ordinal)) + 1;
        return letter with { Text = $"{remark}\n\n{letter.Text}", Html = letter.Html.Insert(top, $"\n<p><em>{System.Net.WebUtility.HtmlEncode(remark)}</em></p>") };
    }
}
