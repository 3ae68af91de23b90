using System.Net;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>A mail's words, as plain text and as HTML that say the same.</summary>
internal sealed record Letter(string Subject, string Text, string Html)
{
    public Language Language { get; init; } = Language.English;

    public static Letter Plain(Installation bank, string subject, params IEnumerable<string> paragraphs)
    {
        var letter = new LetterWriter(bank, subject);
        foreach (string paragraph in paragraphs)
        {
            letter.Paragraph(paragraph);
        }

        return letter.Finish();
    }
}

/// <summary>Writes both forms of a letter at once. All that it is given is text, never markup. Styles are inline, as mail programs need.</summary>
internal sealed class LetterWriter(Installation bank, string subject, Language? language = null)
{
    private const string Spaced = "margin:0 0 14px";
    private const string CellStyle = "padding:5px 0;border-bottom:1px solid #d5ddd9;vertical-align:top";

    private readonly StringBuilder text = new();
    private readonly StringBuilder html = new();

    public void Paragraph(string words) => Add(words, $"<p style=\"{Spaced}\">{Encode(words)}</p>");

    /// <summary>The one thing to take from the letter.</summary>
    public void Headline(string words) => Add(words, $"<p style=\"{Spaced};font-size:19px;font-weight:bold\">{Encode(words)}</p>");

    public void Subheading(string words) => Add(words, $"<p style=\"margin:20px 0 6px;font-size:17px;font-weight:bold\">{Encode(words)}</p>");

    /// <summary>A few lines that stand out together.</summary>
    public void Panel(IEnumerable<string> lines)
    {
        string words = string.Join('\n', lines);
        Add(words, $"<p style=\"{Spaced};padding:10px 12px;background:#eef5f1;font-weight:bold\">{Encode(words)}</p>");
    }

    public void Bullets(string title, IReadOnlyList<string> items)
    {
        if (items.Count > 0)
        {
            Add(
                $"{title}:{string.Concat(items.Select(item => $"\n- {item}"))}",
                $"<p style=\"margin:0;font-weight:bold\">{Encode(title)}</p>"
                + $"<ul style=\"{Spaced};padding-left:20px\">{string.Concat(items.Select(item => $"<li>{Encode(item)}</li>"))}</ul>");
        }
    }

    public void Table(string title, IReadOnlyList<(string Label, string Value)> rows) => Add(
        $"{title}:{string.Concat(rows.Select(row => $"\n- {row.Label}: {row.Value}"))}",
        $"<table style=\"{Spaced};width:100%;border-collapse:collapse\">"
        + $"<caption style=\"text-align:left;font-weight:bold;color:#1b6b4a\">{Encode(title)}</caption>"
        + string.Concat(rows.Select(row =>
            $"<tr><td style=\"{CellStyle}\">{Encode(row.Label)}</td>"
            + $"<td style=\"{CellStyle};padding-left:12px;text-align:right\">{Encode(row.Value)}</td></tr>"))
        + "</table>");

    public void Link(string label, string address) => Add(
        $"{label}:\n{address}",
        $"<p style=\"{Spaced}\"><a href=\"{Encode(address)}\" style=\"color:#1b6b4a;font-weight:bold\">{Encode(label)}</a></p>");

    public Letter Finish()
    {
        string name = bank.Settings.FoodBank.Name;
        string oneLine = string.Concat(subject.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));
        Language written = language ?? Language.English;
        string page = $"""
            <!DOCTYPE html>
            <html lang="{written.Code}">
            <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>{Encode(oneLine)}</title></head>
            <body style="margin:0;padding:20px;background:#ffffff;color:#1c2521;font:15px/1.5 'Segoe UI',Helvetica,Arial,sans-serif">
            <div style="max-width:560px;overflow-wrap:anywhere">
            <p style="margin:0 0 18px;padding-bottom:6px;border-bottom:2px solid #1b6b4a;color:#1b6b4a;font-weight:bold">{Encode(name)}</p>
            {html}</div>
            </body>
            </html>

            """;
        return new Letter(oneLine, $"{text}{name}\n", page) { Language = written };
    }

    private static string Encode(string words) => WebUtility.HtmlEncode(words).ReplaceLineEndings("<br>");

    private void Add(string plain, string marked)
    {
        text.Append(plain).Append("\n\n");
        html.Append(marked).Append('\n');
    }
}
