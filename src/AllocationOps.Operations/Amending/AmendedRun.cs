using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace AllocationOps.Operations.Amending;

/// <summary>Writes a copy of a run with an amendment made to it. Rows are cloned, so that every column is carried over.</summary>
internal sealed class AmendedRun(Installation bank, FoodBankDb db, Run before, Amendment amendment)
{
    private readonly long id = db.Runs.Max(run => run.Id) + 1;
    private readonly List<string> agencyIds = [.. amendment.Lines.Keys];

    public Run Store(string actor, bool draft, long? inForceId)
    {
        Dictionary<string, Order> orders = Order.AllIn(db, before.Id, agencyIds);
        Dictionary<string, Agency> agencies = db.Agencies.AsNoTracking().Include(agency => agency.Overrides)
            .Where(agency => agencyIds.Contains(agency.Id)).ToDictionary(agency => agency.Id);
        List<Allocation> sharesBefore = [.. db.Allocations.AsNoTracking().Where(row => row.RunId == before.Id)];
        List<Allocation> shares = sharesBefore.ConvertAll(share =>
            agencies.TryGetValue(share.AgencyId, out Agency? agency) ? Amended(share, orders[agency.Id], agency) : share);
        Dictionary<long, Pounds> more = amendment.Lines.Values.SelectMany(lines => lines)
            .Concat(orders.Values.SelectMany(order => order.Lines).Select(line => line with { Pounds = -line.Pounds }))
            .GroupBy(line => line.LotId).ToDictionary(lines => lines.Key, lines => lines.Total(line => line.Pounds));
        List<long> lotIds = [.. more.Keys.Where(lotId => more[lotId] != Pounds.Zero).Union(amendment.Withdrawn.Keys)];
        Dictionary<long, RunLot> lotsBefore = db.RunLots.AsNoTracking()
            .Where(lot => lot.RunId == before.Id && lotIds.Contains(lot.LotId)).ToDictionary(lot => lot.LotId);
        List<RunLot> lots =
        [
            .. db.LotsWithIds(lotIds).Where(lot => lotsBefore.ContainsKey(lot.Id) || more.ContainsKey(lot.Id))
                .Select(lot => Amended(lotsBefore.GetValueOrDefault(lot.Id) ?? NotOffered(lot), lot, more.GetValueOrDefault(lot.Id))),
        ];

        Pounds supply = before.Supply + lots.Total(lot => lot.Offered) - lotsBefore.Values.Total(lot => lot.Offered);
        Metrics metrics = Score(shares, supply);
        Run run = With(
            before,
            (nameof(Run.Id), id),
            (nameof(Run.Revision), RunLookup.LastRevision(db, before.Period) + 1),
            (nameof(Run.Kind), before.Kind == RunKind.First && before.ReleasedAt is null ? RunKind.First : RunKind.Revision),
            (nameof(Run.CreatedAt), bank.UtcNow),
            (nameof(Run.CreatedBy), actor),
            (nameof(Run.ProgramVersion), ProgramInfo.Version),
            (nameof(Run.Supply), supply),
            (nameof(Run.Reserved), before.Reserved + lots.Total(lot => lot.Reserved) - lotsBefore.Values.Total(lot => lot.Reserved)),
            (nameof(Run.Allocated), shares.Total(share => share.Pounds)),
            (nameof(Run.Demand), before.Demand + shares.Total(share => share.Demand) - sharesBefore.Total(share => share.Demand)),
            (nameof(Run.Efficiency), metrics.Efficiency),
            (nameof(Run.Equity), metrics.Equity),
            (nameof(Run.Utiloquity), metrics.Utiloquity),
            (nameof(Run.PeopleEquity), metrics.PeopleEquity),
            (nameof(Run.InequityJson), JsonSerializer.Serialize(metrics.Inequity, Json.Compact)));
        (run.Status, run.ReleasedAt) = draft ? (RunStatus.Draft, (DateTime?)null) : (RunStatus.Released, bank.UtcNow);
        (run.ReplacesId, run.EndedAt) = (inForceId, null);
        db.Add(run);
        db.SaveChanges();

        db.CopyRunRows(before.Id, id);
        db.VisitLines.Where(line => line.RunId == id && agencyIds.Contains(line.AgencyId)).ExecuteDelete();
        db.AllocationLines.Where(line => line.RunId == id && agencyIds.Contains(line.AgencyId)).ExecuteDelete();
        db.Allocations.Where(share => share.RunId == id && agencyIds.Contains(share.AgencyId)).ExecuteDelete();
        db.RunLots.Where(lot => lot.RunId == id && lotIds.Contains(lot.LotId)).ExecuteDelete();
        db.InsertAll(lots);
        db.InsertAll(shares.Where(share => share.RunId == id));
        db.InsertAll(amendment.Lines.SelectMany(pair => RunRows.Lines(id, pair.Key, pair.Value)));
        db.InsertAll(amendment.Lines.SelectMany(pair => RunRows.VisitLines(id, pair.Key, pair.Value)));
        return run;
    }

    /// <summary>The change is no rounding, so the exact share moves with it and what rounding owes stays as it was.</summary>
    private Allocation Amended(Allocation share, Order order, Agency agency)
    {
        IReadOnlyList<PlanLine> lines = amendment.Lines[agency.Id];
        Pounds more = lines.Total(line => line.Pounds) - share.Pounds;
        bool gainsFood = lines.Beyond(order.Lines).Length > 0;
        bool takesPart = share.TakesPart || gainsFood;
        ShareReason reason = !takesPart || bank.Format.InUnits(more) == 0 ? share.Reason
            : amendment.IsRepair ? ShareReason.Shortage
            : ShareReason.Pinned;
        Allocation amended = With(
            share,
            (nameof(Allocation.RunId), id),
            (nameof(Allocation.Pounds), share.Pounds + more),
            (nameof(Allocation.ExactPounds), Math.Max(0, share.ExactPounds + more.Value)),
            (nameof(Allocation.Lost), amendment.IsRepair ? share.Lost - more : share.Lost),
            (nameof(Allocation.TakesPart), takesPart),
            (nameof(Allocation.Reason), reason));
        return gainsFood ? WithTodaysLimits(amended, agency) : amended;
    }

    /// <summary>New food was judged by the agency's figures as they are now, so the run keeps those.</summary>
    private Allocation WithTodaysLimits(Allocation share, Agency agency)
    {
        var figures = PeriodFigures.Of(agency, before.Period, bank.Settings.Demand);
        return With(
            share,
            (nameof(Allocation.Demand), figures.Demand),
            (nameof(Allocation.Capacity), figures.Capacity ?? figures.Demand),
            (nameof(Allocation.CapacityStated), figures.Capacity is not null),
            (nameof(Allocation.Refrigerated), figures.Refrigerated),
            (nameof(Allocation.Frozen), figures.Frozen),
            (nameof(Allocation.RefrigeratedAtVisit), figures.RefrigeratedAtVisit),
            (nameof(Allocation.FrozenAtVisit), figures.FrozenAtVisit),
            (nameof(Allocation.Programs), agency.Programs),
            (nameof(Allocation.Excludes), agency.Excludes));
    }

    /// <summary>The run is offered only what it takes, so the rest is still new food to a top-up and to the roll-ups.</summary>
    private RunLot NotOffered(Lot lot) => With(
        RunRows.Lot(id, new OfferedLot(lot, Pounds.Zero, bank.Settings.Stock.GoodUntil(lot)), Pounds.Zero, Pounds.Zero, leftover: null),
        (nameof(RunLot.Received), lot.Received - lot.OnHand));

    private RunLot Amended(RunLot copy, Lot lot, Pounds more)
    {
        Pounds allocated = copy.Allocated + more;
        Pounds offered = Pounds.Max(allocated, copy.Offered - amendment.Withdrawn.GetValueOrDefault(lot.Id));
        Pounds received = offered > copy.Offered ? Pounds.Min(lot.Received, copy.Received + offered - copy.Offered) : copy.Received;

        // A lot that runs short has none on the shelf, and food taken on top of the offer comes from its reserve.
        Pounds reserved = amendment.Withdrawn.ContainsKey(lot.Id) ? Pounds.Zero : Pounds.Max(Pounds.Zero, copy.Reserved - (offered - copy.Offered));
        Pounds left = offered - allocated;
        LeftoverReason? reason = left == Pounds.Zero ? null
            : left + Portion.Slack(bank.Format.Unit) < (copy.CasePounds ?? bank.Format.FromUnits(1)) ? LeftoverReason.Rounding
            : left > copy.LeftOver ? LeftoverReason.TakenOffAnOrder
            : copy.LeftoverReason;
        return With(
            copy,
            (nameof(RunLot.RunId), id),
            (nameof(RunLot.Allocated), allocated),
            (nameof(RunLot.Offered), offered),
            (nameof(RunLot.Reserved), reserved),
            (nameof(RunLot.Received), received),
            (nameof(RunLot.Reserved), Pounds.Max(Pounds.Zero, copy.Reserved - Pounds.Max(Pounds.Zero, offered - copy.Offered))),
            (nameof(RunLot.Missing), Pounds.Max(Pounds.Zero, copy.Missing + Pounds.Min(Pounds.Zero, more))),
            (nameof(RunLot.LeftoverReason), reason));
    }

    /// <summary>As the planner scores a plan: a merged record's food counts for its agency, and efficiency counts all kept food.</summary>
    private Metrics Score(List<Allocation> shares, Pounds supply)
    {
        var merges = new Merges(db);
        ILookup<string, Allocation> records = shares.ToLookup(share => share.TakesPart ? share.AgencyId : merges.AgencyOf(share.AgencyId));
        Allocation[] counted = [.. shares.Where(share => share.TakesPart).OrderBy(share => share.AgencyId, StringComparer.Ordinal)];
        double[] pounds = [.. counted.Select(share => records[share.AgencyId].Total(record => record.Pounds).Value)];
        double[] demands = [.. counted.Select(share => share.Demand.Value)];
        Metrics metrics = new Problem(demands, [.. counted.Select(share => share.Capacity.Value)], supply.Value).Score(pounds);
        Pounds keptByLeftOut = records.Where(same => !same.Any(share => share.TakesPart)).SelectMany(same => same).Total(share => share.Pounds);
        return metrics.Efficiency is double efficiency
            ? metrics with { Efficiency = Math.Min(1, efficiency + (keptByLeftOut.Value / supply.Value)) }
            : metrics;
    }

    private T With<T>(T row, params (string Property, object? Value)[] changes) where T : class
    {
        PropertyValues values = db.Entry(row).CurrentValues.Clone();
        foreach ((string property, object? value) in changes)
        {
            values[property] = value;
        }

        return (T)values.ToObject();
    }
}
