using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Mail;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages;

internal sealed class MailModel(Installation bank) : ConsolePage(bank)
{
    public MailStatus Status { get; private set; } = null!;

    public IActionResult OnPostResend() => Done("/mail", $"Queued {Words.Count(Resending.Failed(Bank, Actor), "message")} to be sent again.");

    public async Task<IActionResult> OnPostTestAsync([FromForm] TestForm form)
    {
        string sentTo = await MailTest.SendAsync(Bank, form.To, Actor, HttpContext.RequestAborted);
        return Done("/mail", Bank.Settings.Mail.Transport == MailTransport.Smtp
            ? $"The mail server took a test message for {sentTo}. Check that it arrives."
            : $"A test message for {sentTo} was saved in the outbox folder. It was not sent.");
    }

    protected override void Load(FoodBankDb db) => Status = Outbox.Status(Bank, db);

    internal sealed record TestForm(string To = "");
}
