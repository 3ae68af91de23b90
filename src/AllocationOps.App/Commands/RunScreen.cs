using AllocationOps.App.Terminals;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Commands;

/// <summary>A run, for a terminal. The summary comes last, where the eye is once a long table has scrolled by.</summary>
internal static class RunScreen
{
    public static void Show(Screen screen, Formatter format, RunView run)
    {
        if (run.Supply > Pounds.Zero)
        {
            bool hasVisits = run.Allocations.Any(share => share.Visits.Count > 0);
            string[] IfVisits(string cell) => hasVisits ? [cell] : [];
            bool caughtUp = run.Allocations.Any(share => share.CatchUp != Pounds.Zero);
            string[] IfCaughtUp(string cell) => caughtUp ? [cell] : [];
            screen.Table(
                ["Id", "Agency", .. IfVisits("Comes"), ">Need", ">Capacity", ">Gets", .. IfCaughtUp(">Catch-up"), ">Need met", "Why not more"],
                run.Allocations.Select(string[] (share) =>
                [
                    share.Agency, share.Name, .. IfVisits(VisitWords.Days(share.Visits, format)), format.Figure(share.Demand),
                    format.Figure(share.Capacity), format.Figure(share.Pounds), .. IfCaughtUp(CatchUpWords.Moved(share.CatchUp, format)),
                    Formatter.Percent(share.FillRate), Reasons.ForStaff(share.Reason),
                ]));
        }

        foreach (IGrouping<ShareReason, RunView.Absence> absent in run.LeftOut.GroupBy(agency => agency.Reason))
        {
            screen.Line($"Left out ({Reasons.ForStaff(absent.Key)}): {Words.Series([.. absent.Select(agency => agency.Name)], most: 10)}");
        }

        foreach (RunView.Change change in run.Adjustments)
        {
            screen.Line($"{change.By} {(change.Pinned is Pounds pounds ? $"pinned {change.Agency} at {format.Weight(pounds)}" : $"left {change.Agency} out")}: {change.Reason}");
        }

        foreach (EditedLine edit in run.Edits)
        {
            screen.Line($"{edit.By} set lot {edit.Lot} to {format.Weight(edit.Pounds)} for {edit.Agency}: {edit.Reason}");
        }

        if (run.LeftOut.Count + run.Adjustments.Count + run.Edits.Count > 0)
        {
            screen.Line();
        }

        if (ReserveWords.Why(run.Reserved, run.ReserveBasis, run.ReserveReleased, format) is string why)
        {
            screen.Line($"{why}\n");
        }

        Summarise(screen, format, run);
    }

    public static void Summarise(Screen screen, Formatter format, RunView run) => screen.Facts(
    [
        ("Run", $"{run.Period}, revision {run.Revision}, {run.Status.Name()}"),
        ("Policy", $"{run.Policy}, from {run.PolicySource}"),
        ("Food shipped", $"{format.Figure(run.Allocated)} of {format.Weight(run.Supply)} (efficiency {Formatter.Percent(run.Metrics.Efficiency)})"),
        ("Food left over", format.Weight(run.LeftOver)),
        .. run.Reserved > Pounds.Zero
            ? [("Reserved for later", $"{format.Weight(run.Reserved)}: {Words.Series([.. run.ReservedLots.Select(lot => lot.Lot)])}")]
            : Array.Empty<(string, string)>(),
        .. run.Collected is Pounds collected
            ? [("Collected", $"{format.Weight(collected)} by the receipts; {format.Weight(run.Returned)} went back to stock")]
            : Array.Empty<(string, string)>(),
        .. CatchUpWords.Summary(run.Allocations.Select(share => share.CatchUp), format) is string moved
            ? [("Catch-up", moved)]
            : Array.Empty<(string, string)>(),
        ("Even shares", $"{run.Metrics.Equity:0.0000} (equity; 1 is perfectly even)"),
        ("Even workload", $"{run.Metrics.Utiloquity:0.0000} (utiloquity)"),
        ("θ", $"{(run.Theta is double theta ? $"{theta:0.######}" : "none fits")}, between {run.ThetaLower:0.######} and {run.ThetaUpper:0.######} ({run.Regime.Name()})"),
    ]);

    public static void Cancelled(Screen screen, Formatter _, RunView run) => screen.Line(
        $"Revision {run.Revision} of {run.Period} is {run.Status.Name()}. " +
        (run.ReleasedAt is null ? "The food that it reserved is back in stock." : "What agencies have not collected is back in stock."));
}
