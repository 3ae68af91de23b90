using System.Text;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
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

    /// <summary>Form names match in any case, and ids do not.</summary>
    public static string BoxOf(Allocation share) => $"collected-{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(share.AgencyId))}";

    /// <summary>A total can replace one receipt for all of the food, but not several or one for a lot.</summary>
    public bool TakesTotal(Allocation share) => stored[share.AgencyId].ToList() is [] or [{ LotId: null }];

    public IActionResult OnPost()
    {
        ReceiptEntry[] entries =
        [
            .. from share in shares
               let pounds = TypedAmount(BoxOf(share), share.Name)
               where pounds is not null
               let before = TakesTotal(share) ? stored[share.AgencyId].SingleOrDefault() : throw new InputException($"{share.Name} has receipts of its own now. Open them to correct one.")
               select new ReceiptEntry(Run.Period, share.AgencyId, pounds.Value) { Date = before?.Date, SignedBy = before?.SignedBy ?? "", Declined = before?.Declined ?? false },
        ];
        string? requested = Listing.Requested();
        if (entries.Length == 0 && requested is not null)
        {
            return LocalRedirect($"{requested}#list");
        }

        Receipts.Record(Bank, entries.Length > 0 ? entries : throw new InputException("Type the pounds that at least one agency collected."), Actor);
        return Done(requested ?? Listing.With(), $"Recorded {Words.Count(entries.Length, "receipt")}.");
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        long? runId = InForce?.Id;
        stored = db.Receipts.Where(row => row.Period == Run.Period).ToLookup(row => row.AgencyId);
        shares = [.. db.Allocations.Where(row => row.RunId == runId && (row.Pounds > Pounds.Zero || row.Collected != null))];
        Rows = Listing.Of(
            shares, row => $"{row.Name} {row.AgencyId}", ("name", row => row.Name), ("pounds", row => row.Pounds.Value), ("collected", row => row.Collected?.Value));
    }
}
