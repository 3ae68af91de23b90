using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

/// <summary>Staff's side of the agencies' pages.</summary>
internal sealed class RequestsModel(Installation bank) : FormPage
{
    public Installation Bank => bank;

    public IReadOnlyList<DemandRequest> Waiting => field ??= bank.Store.Read(DemandRequests.Waiting);

    public IReadOnlyList<(string Name, AgencyOverride Report)> Reports => field ??= bank.Store.Read(db => ReportedLimits.All(db, bank.Today));

    /// <summary>Shown once, in answer to the request that made it.</summary>
    public AgencyLink? Made { get; private set; }

    public static string AgencyPage(string id) => $"/agencies/agency?id={Uri.EscapeDataString(id)}";

    public Task<IActionResult> OnPostDecideAsync([FromForm] long id, [FromForm] bool accept) => TryAsync(() =>
    {
        DemandRequest request = DemandRequests.Decide(bank, id, accept, User.Actor());
        return Done(
            accept
                ? $"{request.Agency.Name} now needs {DemandRequests.InWords(request)}. If you import agencies from a file, change it there too, or the file's figure comes back."
                : $"The need of {request.Agency.Name} stays as it was.",
            "/requests");
    });

    public Task<IActionResult> OnPostWithdrawAsync([FromForm] string? agency, [FromForm] long id) => TryAsync(() =>
    {
        ReportedLimits.Withdraw(bank, agency ?? "", id, User.Actor());
        return Done("The report is withdrawn, so your own figures apply again.", "/requests");
    });

    public Task<IActionResult> OnPostLinkAsync([FromForm] string? agency) => TryAsync(() =>
    {
        Made = AgencyLinks.Make(bank, agency ?? "", User.Actor());
        return Page();
    });

    public Task<IActionResult> OnPostRevokeAsync([FromForm] string? agency) => TryAsync(() =>
    {
        Agency revoked = AgencyLinks.Revoke(bank, agency ?? "", User.Actor());
        return Done($"No link that {revoked.Name} has been given works now. Its next mail will hold a new one.", AgencyPage(revoked.Id));
    });

    public IActionResult OnPostRevokeAll()
    {
        AgencyLinks.RevokeAll(bank, User.Actor());
        return Done("No link that any agency has been given works now. Their next mail will hold new ones.", "/requests");
    }
}
