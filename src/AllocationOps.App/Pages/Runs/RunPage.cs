using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

/// <summary>A page about one revision of one period: the one in the address, or else the draft, or else the one in force.</summary>
internal abstract class RunPage(Installation bank) : ConsolePage(bank)
{
    public Run Run { get; private set; } = null!;

    /// <summary>The one that a change would act on.</summary>
    public Run Current { get; private set; } = null!;

    public Run? InForce { get; private set; }

    /// <summary>The one that receipts speak of: the one in force, or else the one that was cancelled.</summary>
    public Run? LastReleased { get; private set; }

    public bool CanRevise => CanChange && Run.Id == Current.Id && Run.IsLive;

    /// <summary>The period is over, so a change to its released run must be insisted on.</summary>
    public bool NeedsForce => InForce is { HasFood: true } && Run.Period.IsOver(Bank.Today);

    /// <summary>Another page about the same revision.</summary>
    public string Address(string page = "", string? agencyId = null) => To.Run(Run.Period, page, Run.Id == Current.Id ? null : Run.Revision, agencyId);

    protected override void Load(FoodBankDb db)
    {
        Period period = Period.Parse($"{RouteData.Values["period"]}");
        Current = RunLookup.Find(db, period);
        Run = int.TryParse(Asked("revision"), out int revision) ? RunLookup.Find(db, period, revision) : Current;
        InForce = RunLookup.Released(db, period);
        LastReleased = InForce ?? RunLookup.LastReleased(db, period);
    }

    protected Allocation AskedShare(FoodBankDb db, Run run) => RunParts.Share(db, run, Asked("id"));

    /// <summary>A change made here is always a draft, so that several can be made and looked at before any agency is told.</summary>
    protected IActionResult Draft(RunKind kind, bool force, Policy? policy = null, params StaffChange[] changes) =>
        Draft(new RunRequest(Run.Period, Actor) { Kind = kind, Force = force, Policy = policy, Changes = changes });

    protected IActionResult Draft(RunRequest request)
    {
        RunOutcome outcome = PeriodRunner.Run(Bank, request with { Draft = true, Mail = false });
        return outcome.Stored
            ? Done(To.Run(Run.Period, "changes"), $"Revision {outcome.Run.Revision} is drafted. Agencies are told when you release it.")
            : Done(To.Run(Run.Period), "", outcome.Warnings);
    }
}
