using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

internal sealed record DecisionForm(long Id, bool Accept);

/// <param name="Id">That of the report to withdraw.</param>
internal sealed record OneAgencyForm(string Agency = "", long Id = 0);

/// <summary>Staff's side of the agencies' pages.</summary>
internal sealed class RequestsModel(Installation bank) : FormPage
{
    public Installation Bank => bank;

    public Localizer English => Localizer.English(bank.Format);

    public IReadOnlyList<DemandRequest> Waiting => field ??= bank.Store.Read(DemandRequests.Waiting);

    public IReadOnlyList<(string Name, AgencyOverride Report)> Reports => field ??= bank.Store.Read(db => ReportedLimits.All(db, bank.Today));

    /// <summary>Shown once, in answer to the request that made it.</summary>
    public AgencyLink? Made { get; private set; }

    public static string AgencyPage(string id) => $"/agencies/agency?id={Uri.EscapeDataString(id)}";

    public IActionResult OnPostDecide([FromForm] DecisionForm form)
    {
        DemandRequest request = DemandRequests.Decide(bank, form.Id, form.Accept, User.Actor());
        string outcome = form.Accept
            ? $"{request.Agency.Name} now needs {DemandRequests.InWords(request, English)}. "
                + "If you import agencies from a file, change it there too, or the file's figure comes back."
            : $"The need of {request.Agency.Name} stays as it was.";
        return Done(outcome, "/requests");
    }

    public IActionResult OnPostWithdraw([FromForm] OneAgencyForm form)
    {
        ReportedLimits.Withdraw(bank, form.Agency, form.Id, User.Actor());
        return Done("The report is withdrawn, so your own figures apply again.", "/requests");
    }

    public void OnPostLink([FromForm] OneAgencyForm form) => Made = AgencyLinks.Make(bank, form.Agency, User.Actor());

    public IActionResult OnPostRevoke([FromForm] OneAgencyForm form)
    {
        Agency revoked = AgencyLinks.Revoke(bank, form.Agency, User.Actor());
        return Done($"No link that {revoked.Name} has been given works now. Its next mail will hold a new one.", AgencyPage(revoked.Id));
    }

    public IActionResult OnPostRevokeAll()
    {
        AgencyLinks.RevokeAll(bank, User.Actor());
        return Done("No link that any agency has been given works now. Their next mail will hold new ones.", "/requests");
    }
}
