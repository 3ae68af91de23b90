using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Mail;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

/// <summary>The mail of all of a period's revisions, since a revision mails only the agencies that it changes.</summary>
internal sealed class RunMailModel(Installation bank) : RunPage(bank)
{
    public MailStatus Status { get; private set; } = null!;

    public IReadOnlyList<MailLine> Rows { get; private set; } = [];

    public IReadOnlyList<string> WithoutAddress { get; private set; } = [];

    public bool CanResend => CanChange && InForce is not null && Bank.Settings.Mail.Transport != MailTransport.Off;

    public IActionResult OnPostResend() => Queued(Resending.Shares(Bank, Run.Period, Typed("agency") is { Length: > 0 } id ? id : null, Actor));

    public IActionResult OnPostFailed() => Queued(Resending.Failed(Bank, Actor));

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        MailStatus[] parts = [.. db.Runs.Where(run => run.Period == Run.Period).OrderBy(run => run.Revision).ToList().Select(run => Outbox.Status(Bank, db, run))];
        MailStatus? paused = parts.FirstOrDefault(part => part.PausedUntil is not null);
        Status = new MailStatus(
            parts.Sum(part => part.Pending), parts.Sum(part => part.Sent), parts.Sum(part => part.Failed), parts.Sum(part => part.Dropped),
            paused?.PausedUntil, paused?.PausedBecause, [.. parts.SelectMany(part => part.Messages).Reverse()],
            parts.Sum(part => part.Saved));
        Rows = Listing.Of(
            Status.Messages, line => $"{line.Who} {line.Agency} {line.To}",
            ("state", line => $"{line.State switch { MailState.Failed => 0, MailState.Sent => 2, MailState.Dropped => 3, _ => 1 }} {line.Who}"),
            ("who", line => line.Who), ("revision", line => line.Revision));
        WithoutAddress =
        [
            .. db.Allocations.Where(row => row.RunId == Run.Id && row.Pounds > Pounds.Zero && db.Agencies.Any(agency => agency.Id == row.AgencyId && agency.Email == ""))
                .OrderBy(row => row.Name).Select(row => row.Name),
        ];
    }

    private IActionResult Queued(int messages) => Done(Listing.With(), $"Queued {Words.Count(messages, "message")} to be sent.");
}
