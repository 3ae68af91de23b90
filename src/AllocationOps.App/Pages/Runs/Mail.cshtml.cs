using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

internal sealed class RunMailModel(Installation bank) : RunPage(bank)
{
    public MailStatus Status { get; private set; } = null!;

    public IReadOnlyList<MailLine> Rows { get; private set; } = [];

    public IReadOnlyList<string> WithoutAddress { get; private set; } = [];

    public bool CanResend => CanChange && InForce is not null && Bank.Settings.Mail.Transport != MailTransport.Off;

    public IActionResult OnPostResend([FromForm] ResendForm form) =>
        Queued(Resending.Shares(Bank, Run.Period, form.Agency is "" ? null : form.Agency, Actor));

    public IActionResult OnPostFailed() => Queued(Resending.Failed(Bank, Actor));

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Status = PeriodMail.Status(Bank, db, Run.Period);
        Rows = Listing.Of(
            Status.Messages, line => $"{line.Who} {line.Agency} {line.To}",
            ("state", line => $"{line.State switch { MailState.Failed => 0, MailState.Sent => 2, MailState.Dropped => 3, _ => 1 }} {line.Who}"),
            ("who", line => line.Who), ("revision", line => line.Revision));
        WithoutAddress = RunParts.ServedWithoutAddress(db, Run);
    }

    private IActionResult Queued(int messages) => Done(Listing.With(), $"Queued {Words.Count(messages, "message")} to be sent.");

    /// <param name="Agency">Blank for every agency.</param>
    internal sealed record ResendForm(string Agency = "");
}
