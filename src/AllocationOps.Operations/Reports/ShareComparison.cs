using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Operations.Languages;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Reports;

/// <summary>An agency's row in a run.</summary>
/// <param name="NeedServed">The need of all agencies that took part in that run.</param>
internal sealed record ShareInRun(Run Run, Allocation Share, Pounds NeedServed)
{
    /// <summary>Its unrounded pounds without catch-up.</summary>
    public double Usual => Share.ExactPounds - Share.CatchUp.Value;

    public double UsualFillRate => Share.Demand == Pounds.Zero ? 0 : Usual / Share.Demand.Value;

    public double NetworkFillRate => NeedServed == Pounds.Zero ? 0 : Run.Allocated.Value / NeedServed.Value;
}

/// <summary>
/// Says how a share compares with the agency's last, and why. The change is split into what its need, catch-up, rounding and
/// the share of need met each added, and the largest part in its direction is named. No other agency's figure is given.
/// </summary>
internal sealed record ShareComparison(ShareInRun Now, ShareInRun? Last)
{
    /// <summary>Catch-up that moves less than this part of a share is mentioned only where it is the main cause.</summary>
    private const double WorthMentioning = 0.01;

    /// <summary>By agency id, for rows of the run.</summary>
    public static Dictionary<string, ShareComparison> Load(FoodBankDb db, Run run, IReadOnlyList<Allocation> shares)
    {
        Dictionary<string, Allocation> lastShares =
            LastShares.Rows(db, shares.Where(share => share.TakesPart).Select(share => (share.AgencyId, share.LastShareRunId)));
        List<long> runIds = [.. lastShares.Values.Select(share => share.RunId).Distinct()];
        Dictionary<long, Run> told = runIds.Count == 0 ? []
            : db.Runs.AsNoTracking().Where(other => runIds.Contains(other.Id) && other.ReleasedAt != null).ToDictionary(other => other.Id);
        Dictionary<long, Pounds> served = told.Keys.Append(run.Id).ToDictionary(id => id, id => new Pounds(
            db.Column<long>($"SELECT CAST(COALESCE(SUM(demand), 0) AS BIGINT) FROM allocations WHERE run_id = {id} AND takes_part")[0]));

        ShareInRun? LastOf(string agencyId) =>
            lastShares.GetValueOrDefault(agencyId) is { Pounds.Hundredths: > 0 } last && told.TryGetValue(last.RunId, out Run? itsRun)
                ? new ShareInRun(itsRun, last, served[last.RunId])
                : null;
        return shares.ToDictionary(
            share => share.AgencyId, share => new ShareComparison(new ShareInRun(run, share, served[run.Id]), LastOf(share.AgencyId)));
    }

    /// <summary>Null for an agency that is left out, and for a first share that catch-up did not change.</summary>
    public string? Sentence(Localizer text)
    {
        if (!Now.Share.TakesPart || !Now.Run.HasFood)
        {
            return null;
        }

        string? catchUp = CatchUp(text);
        string? aside = Math.Abs(Now.Share.CatchUp.Value) >= WorthMentioning * Now.Usual ? catchUp : null;
        if (Last is null || Now.Share.Pounds == Pounds.Zero)
        {
            return aside is null ? null : Phrases.Capitalised(aside) + ".";
        }

        decimal change = text.Format.InUnits(Now.Share.Pounds) - text.Format.InUnits(Last.Share.Pounds);
        (Pounds difference, Pounds last) = (text.Format.FromUnits(Math.Abs(change)), Last.Share.Pounds);
        string sentence = change == 0
            ? text["compare.same", ("period", Last.Run.Period)]
            : text["compare.changed", ("more", change > 0), ("difference", difference), ("last", last), ("period", Last.Run.Period)];
        string? cause = change == 0 ? null : ByHand(text, Last, change > 0) ?? Cause(text, Last, change > 0, catchUp);
        sentence = cause is null ? sentence : text["compare.because", ("start", sentence), ("cause", cause)];
        return (aside is null || aside == cause ? sentence : text["compare.also", ("start", sentence), ("also", aside)]) + ".";
    }

    /// <summary>What catch-up did to this share. Null if nothing, or if the total is not the planner's.</summary>
    private string? CatchUp(Localizer text)
    {
        (Run run, Allocation share) = (Now.Run, Now.Share);
        Pounds moved = text.Format.WholeUnits(Math.Abs(share.CatchUp.Value));
        if (moved == Pounds.Zero || share.Reason is ShareReason.Pinned or ShareReason.Declined or ShareReason.Shortage)
        {
            return null;
        }

        double behind = (run.TypicalFillRate.GetValueOrDefault() * share.NeedSoFar.Value) - share.HadSoFar.Value;
        bool wasLevel = Math.Abs(behind) < Math.Max(1, moved.Value / 2);
        bool wasClosed = share.ClosedOn >= Standings.WindowStart(run.FirstDay, run.CatchUpDays);
        return (Added: share.CatchUp > Pounds.Zero, wasLevel) switch
        {
            (true, false) when behind > 0 && wasClosed => text["compare.closure", ("moved", moved)],
            (true, false) when behind > 0 => text["compare.behind", ("moved", moved)],
            (true, _) => text["compare.keptLevel", ("moved", moved)],
            (false, false) when behind < 0 => text["compare.ahead", ("moved", moved)],
            (false, _) => text["compare.othersBehind", ("moved", moved)],
        };
    }

    /// <summary>Where somebody, and not the plan, decided one of the two totals.</summary>
    private string? ByHand(Localizer text, ShareInRun last, bool more) => (Now.Share.Reason, last.Share.Reason, more) switch
    {
        (ShareReason.Pinned, _, _) => text["compare.setNow"],
        (ShareReason.Declined, _, false) => text["compare.declined", ("now", true)],
        (ShareReason.Shortage, _, false) when Now.Share.Pounds + Now.Share.Lost >= last.Share.Pounds => text["compare.shortage", ("now", true)],
        (_, ShareReason.Pinned, _) => text["compare.setLast"],
        (_, ShareReason.Declined, true) => text["compare.declined", ("now", false)],
        (_, ShareReason.Shortage, true) when last.Share.Pounds + last.Share.Lost >= Now.Share.Pounds => text["compare.shortage", ("now", false)],
        _ => null,
    };

    private string? Cause(Localizer text, ShareInRun last, bool more, string? catchUp)
    {
        (Allocation share, int sign) = (Now.Share, more ? 1 : -1);
        double byNeed = sign * last.UsualFillRate * (share.Demand - last.Share.Demand).Value;
        double byCatchUp = sign * (share.CatchUp - last.Share.CatchUp).Value;
        double byRounding = sign * (share.Pounds.Value - share.ExactPounds - (last.Share.Pounds.Value - last.Share.ExactPounds));
        double byFillRate = sign * (Now.UsualFillRate - last.UsualFillRate) * share.Demand.Value;
        double largest = Math.Max(Math.Max(byNeed, byCatchUp), Math.Max(byRounding, byFillRate));
        if (largest == byCatchUp)
        {
            // Catch-up may have moved this share that way, or the last one the other way.
            return sign * share.CatchUp.Hundredths > 0 && catchUp is not null ? catchUp : text["compare.catchUpEases", ("more", more)];
        }

        return largest == byNeed ? text["compare.need", ("need", share.Demand), ("last", last.Share.Demand)]
            : largest == byRounding ? text["compare.rounding"]
            : WhyFillRateMoved(text, last, more);
    }

    private string? WhyFillRateMoved(Localizer text, ShareInRun last, bool more)
    {
        (ShareInRun lower, ShareInRun higher) = more ? (last, Now) : (Now, last);
        if (lower.Share.Reason == ShareReason.Capacity && lower.Share.Capacity < higher.Share.Capacity)
        {
            return text["compare.capacity", ("capacity", Now.Share.Capacity), ("last", last.Share.Capacity)];
        }

        double networkRise = higher.NetworkFillRate - lower.NetworkFillRate;
        bool networkExplainsIt = networkRise >= (higher.UsualFillRate - lower.UsualFillRate) / 2;
        if (!networkExplainsIt && lower.Share.Reason.IsOwnLimit() && lower.Share.Reason != ShareReason.Capacity)
        {
            return text["compare.suits", ("more", more)];
        }

        // Both are ratios above 1 where they raise the share of need met.
        double byFood = higher.Run.Allocated.Value / lower.Run.Allocated.Value, byOthers = lower.NeedServed.Value / higher.NeedServed.Value;
        bool isFood = networkRise > 0 && byFood >= byOthers;
        return isFood && higher.Run.Supply > lower.Run.Supply ? text["compare.food", ("more", more)]
            : Now.Run.Policy != last.Run.Policy ? text["compare.policy"]
            : isFood ? text["compare.sentOut", ("more", more)]
            : networkRise > 0 ? text["compare.others", ("more", more)]
            : null;
    }
}
