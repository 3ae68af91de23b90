using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Data.Configuration;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Mail;

/// <summary>Strikes the sign-in from text that is stored, logged or shown. For some services the user name is the secret.</summary>
internal static class MailSecrets
{
    /// <summary>A shorter secret is struck only as a whole word, because it may be part of an ordinary one.</summary>
    private const int DistinctiveLength = 8;

    public static Message Redact(MailSettings mail, Message message) =>
        Message.Of(message.Parts.Select(part => part.Text is string text ? part with { Text = Redact(mail, text) } : part));

    public static string Redact(MailSettings mail, string text, string accessToken = "")
    {
        string[] signIns =
        [
            $"\0{mail.User}\0{mail.Password}", $"user={mail.User}\u0001auth=Bearer {accessToken}\u0001\u0001", mail.Password, mail.User,
        ];
        IEnumerable<string> onTheWire = signIns.Select(plain => Convert.ToBase64String(Encoding.UTF8.GetBytes(plain)));
        string[] secrets = [.. onTheWire, mail.Password, mail.OAuth.ClientSecret, mail.OAuth.RefreshToken, accessToken, mail.User];

        // The longest go first, since one secret may hold another.
        IEnumerable<string> patterns = secrets.Where(secret => secret.Length > 0)
            .OrderByDescending(secret => secret.Length)
            .Select(secret => secret.Length < DistinctiveLength ? $@"(?<!\w){Regex.Escape(secret)}(?!\w)" : Regex.Escape(secret));
        return Regex.Replace(text, string.Join('|', patterns), found => found.Value == mail.User ? "[Mail:User]" : "***");
    }
}
