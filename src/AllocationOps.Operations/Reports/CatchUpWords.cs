using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>Catch-up as staff read of it, on a screen and in the console alike.</summary>
internal static class CatchUpWords
{
    /// <summary>In whole units, with its sign. Empty for none.</summary>
    public static string Moved(Pounds moved, Formatter format) => Phrases.Signed(format.WholeUnits(moved.Value), format);

    /// <summary>Null if catch-up moved nothing.</summary>
    public static string? Summary(IEnumerable<Pounds> moved, Formatter format)
    {
        Pounds[] gains = [.. moved.Where(pounds => format.WholeUnits(pounds.Value) > Pounds.Zero)];
        return gains.Length == 0 ? null
            : $"moved {format.RoundedWeight(gains.Total(pounds => pounds).Value)} to {Words.Count(gains.Length, "agency", "agencies")}";
    }

    /// <summary>Null if the run used no standing of this agency.</summary>
    public static string? Standing(Run run, Allocation share) => run.TypicalFillRate is double typical && share.NeedSoFar > Pounds.Zero
        ? $"Before this period, {Formatter.Percent(new CatchUpStanding(share.HadSoFar, share.NeedSoFar).FillRate)} of its need had been met, "
            + $"against {Formatter.Percent(typical)} at the typical agency."
        : null;

    public static string Headline(Outlook outlook) => outlook.Agencies.Count(row => row.IsBehind) is > 0 and int count
        ? $"{Words.Count(count, "agency is", "agencies are")} behind"
        : "No agency is behind";

    public static string Basis(Outlook outlook, Formatter format) => outlook.Through is DateOnly through
        ? $"In the {Words.Count(outlook.Days, "day")} up to {format.Day(through)}, the typical agency had {Formatter.Percent(outlook.TypicalFillRate)} of its need met."
        : "No period has been allocated yet, so there is nothing to catch up on.";

    public static string State(Outlook outlook) => outlook.IsOn
        ? $"Catch-up is on. Each agency keeps at least {Formatter.Percent(outlook.Floor)} of its usual share while others catch up."
        : $"Catch-up is off, so nobody is being brought level. The dates show what setting Fairness:CatchUpDays to {outlook.Days} would do.";

    public static string Why(OutlookRow row, Formatter format) => !row.IsBehind ? "" : string.Join("; ", new[]
    {
        row.ClosedOn is DateOnly closed ? $"Closed, {format.ShortDay(closed)}" : null,
        row.Limit is ShareReason limit ? Reasons.ForStaff(limit) : null,
    }.OfType<string>());
}
