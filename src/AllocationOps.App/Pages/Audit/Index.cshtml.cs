using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Auditing;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Audit;

[Authorize(Policies.Managers)]
internal sealed class AuditModel(Installation bank) : PageModel
{
    public const int RowsShown = 50;

    [FromQuery]
    public string? Find { get; set; }

    [FromQuery]
    public long? Before { get; set; }

    public Installation Bank => bank;

    /// <summary>One more than is shown, where there are more.</summary>
    public IReadOnlyList<AuditEntry> Entries => field ??= bank.Store.Read(db => AuditSearch.Find(db, Find, Before, RowsShown + 1));
}
