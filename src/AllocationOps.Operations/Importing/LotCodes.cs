using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Importing;

/// <summary>The codes in use, in any case, and new ones for donations that have no id.</summary>
internal sealed partial class LotCodes(FoodBankDb db)
{
    private readonly Dictionary<string, long> ids = db.Lots.OrderBy(lot => lot.Id).Select(lot => new { lot.Code, lot.Id }).AsEnumerable()
        .DistinctBy(lot => lot.Code, StringComparer.OrdinalIgnoreCase).ToDictionary(lot => lot.Code, lot => lot.Id, StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, int> repeats = [];

    public bool IsEmpty => ids.Count == 0;

    private long? IdOf(string code) => ids.TryGetValue(code, out long id) && id > 0 ? id : null;

    /// <summary>The lot with this code, then its later deliveries: 24A, 24A (2), 24A (3).</summary>
    public IEnumerable<long> DeliveriesOf(string code)
    {
        for (int number = 1; IdOf(Numbered(code, number)) is long id; number++)
        {
            yield return id;
        }
    }

    /// <summary>The code of one more delivery under a stored lot's number.</summary>
    public string NextDelivery(string code) => Numbered(code, DeliveriesOf(code).Count() + 1);

    /// <summary>Whether the code came from <see cref="Make"/>, and not from staff.</summary>
    public static bool IsMade(string code) => MadeCode().IsMatch(code);

    public void Reserve(string code) => ids.TryAdd(code, 0);

    /// <summary>Made from the lot's date and contents, as in L261201-3FA9C, and numbered from the second alike.</summary>
    public string Make(Lot lot)
    {
        (DateOnly date, string donor, string product, Model.Pounds pounds) = LotMatcher.Contents(lot);
        string stem = $"L{date:yyMMdd}-{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes($"{donor}\n{product}\n{pounds.Hundredths}")), 0, 3)[..5]}";
        string code = stem;
        while (!ids.TryAdd(code, 0))
        {
            code = $"{stem}-{repeats[stem] = repeats.GetValueOrDefault(stem, 1) + 1}";
        }

        return code;
    }

    private static string Numbered(string code, int number) => number == 1 ? code : $"{code} ({number})";

    [GeneratedRegex("^L[0-9]{6}-[0-9A-F]{5}(-[0-9]+)?$")]
    private static partial Regex MadeCode();
}
