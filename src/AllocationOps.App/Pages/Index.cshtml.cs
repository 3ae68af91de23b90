using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Overview;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages;

internal sealed class HomeModel(Installation bank) : DockPage(bank)
{
    public BankOverview Overview { get; private set; } = null!;

    public string NextAt => Overview.Next is NextRun next ? Format.Moment(Bank.Local(next.Firing.At)) : "";

    public string NextWill => Overview.Next?.Existing switch
    {
        { Status: RunStatus.Cancelled, HasFood: true } => "Staff cancelled that period, so the schedule will leave it alone.",
        { Status: RunStatus.Draft, HasFood: true } => "That period has a draft, which only a manager can release.",
        { Status: RunStatus.Released, HasFood: true } =>
            "That period is allocated already, so it will be topped up if enough new food has come.",
        _ when Bank.Settings.Release.Mode == ReleaseMode.Approval => "It will wait as a draft until a manager releases it.",
        _ => "It will be released by itself.",
    };

    public IActionResult OnPostDismiss([FromForm] DismissForm form) =>
        Done("/", $"Dismissed {Words.Count(Alerts.Dismiss(Bank, form.Alert, Actor), "alert")}.");

    protected override void Load(FoodBankDb db) => Overview = new BankOverview(Bank, db);

    internal sealed record DismissForm(long? Alert);
}
