using AllocationOps.Model.Text;
using MimeKit;

namespace AllocationOps.Data.Configuration;

internal static class Addresses
{
    private static readonly ParserOptions WithDomains = new() { AllowAddressesWithoutDomain = false };

    /// <summary>Reads a list split by semicolons or commas, with or without names. Null when any part is not an address.</summary>
    public static IReadOnlyList<MailboxAddress>? Parse(string text)
    {
        var all = new List<MailboxAddress>();
        foreach (string part in Lists.Split(text))
        {
            if (part.Any(char.IsControl) || !InternetAddressList.TryParse(WithDomains, part, out InternetAddressList? list)
                || list.Mailboxes.Count() != part.Count(letter => letter == '@'))
            {
                return null;
            }

            all.AddRange(list.Mailboxes);
        }

        return all;
    }

    /// <summary>The addresses without names, each once. A part that is not an address is left out.</summary>
    public static string[] Bare(string text) =>
        [.. Lists.Split(text).SelectMany(part => Parse(part) ?? []).Select(mailbox => mailbox.Address).Distinct(StringComparer.OrdinalIgnoreCase)];
}
