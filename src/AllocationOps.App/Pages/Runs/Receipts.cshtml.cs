using System.Text;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

/// <summary>One total an agency, for typing in a sign-out sheet.</summary>
internal sealed class ReceiptsModel(Installation bank) : RunPage(bank)
{
    private ILookup<string, Receipt> stored = null!;
    private List<Allocation> shares = [];

    public IReadOnlyList<Allocation> Rows { get; private set; } = [];

    public int Receipted => stored.Count;

    public int Expected => shares.Count;

    public static string BoxOf(Allocation share) => $"collected[{KeyOf(share)}]";

    /// <summary>A total can replace one receipt for all of the food, but not several, or one for a lot or for one visit of several.</summary>
    public bool TakesTotal(Allocation share) => stored[share.AgencyId].ToList() switch
    {
        [] or [{ LotId: null, Visit: null, Date: null }] => true,
        [{ LotId: null }] => DateLists.Split(share.Visits).Length < 2,
        _ => false,
    };

    public IActionResult OnPost([FromForm] TotalsForm form)
    {
        ReceiptEntry[] entries = [.. shares.Select(share => EntryOf(share, form)).OfType<ReceiptEntry>()];
        string? requested = Listing.Requested();
        if (entries.Length == 0 && requested is not null)
        {
            return LocalRedirect($"{requested}#list");
        }

        if (entries.Length == 0)
        {
            throw new InputException($"Type the {Format.Units} that at least one agency collected.");
        }

        Receipts.Record(Bank, entries, Actor);
        return Done(requested ?? Listing.With(), $"Recorded {Words.Count(entries.Length, "receipt")}.");
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        stored = ReceiptLists.Of(db, Run.Period).ToLookup(row => row.AgencyId);
        shares = LastReleased is null ? [] : RunParts.Shares(db, LastReleased)
            .FindAll(row => (row.Pounds > Pounds.Zero || row.Collected is not null) && (InForce is not null || row.Visits.Length > 0));
        Rows = Listing.Of(
            shares, row => $"{row.Name} {row.AgencyId}", ("name", row => row.Name), ("pounds", row => row.Pounds.Value), ("collected", row => row.Collected?.Value));
    }

    /// <summary>Form names match in any case, and ids do not.</summary>
    private static string KeyOf(Allocation share) => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(share.AgencyId));

    /// <summary>Null when the agency's box is blank.</summary>
    private ReceiptEntry? EntryOf(Allocation share, TotalsForm form)
    {
        if (form.Collected.GetValueOrDefault(KeyOf(share)) is not { Length: > 0 } text)
        {
            return null;
        }

        Pounds total = TypedPounds.Parse(text, share.Name, Format);
        Receipt? before = TakesTotal(share)
            ? stored[share.AgencyId].SingleOrDefault()
            : throw new InputException($"{share.Name} has receipts of its own now. Open them to correct one.");
        return new ReceiptEntry(Run.Period, share.AgencyId, total)
        {
            Visit = before?.Visit,
            Date = before?.Date,
            SignedBy = before?.SignedBy ?? "",
            Declined = before?.Declined ?? false,
        };
    }

    internal sealed record TotalsForm
    {
        /// <summary>Kept as text, so that an error can name the agency.</summary>
        public Dictionary<string, string> Collected { get; init; } = [];
    }
}
