using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern runs, stock, agencies and analysis.</summary>
internal abstract record RunRemedy : Remedy
{
    internal sealed record FindLot : RunRemedy;

    internal sealed record FindAgency : RunRemedy;

    internal sealed record ReviseForCalendar(string Period) : RunRemedy;

    internal sealed record AddAgencies : RunRemedy;

    internal sealed record CountOldFood : RunRemedy;

    internal sealed record MakeRun(string? Period) : RunRemedy;

    internal sealed record MakeNewRun(string Period) : RunRemedy;

    internal sealed record MakeFirstRun : RunRemedy;

    internal sealed record RunNextPeriod(string Period) : RunRemedy;

    internal sealed record ReviseToMoveFood(string Period) : RunRemedy;

    internal sealed record TopUpFromReserve(string Period) : RunRemedy;

    internal sealed record ReviseToAdjust : RunRemedy;

    internal sealed record ReviseToReallocate : RunRemedy;

    internal sealed record ReviseDraft(string Period) : RunRemedy;

    internal sealed record ReleaseDraft(string Period) : RunRemedy;

    internal sealed record ReviseAnyway : RunRemedy;

    internal sealed record CancelAnyway : RunRemedy;
}
