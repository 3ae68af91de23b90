using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Counting;

/// <summary>Says where a count's differences may only be visits that nobody has recorded.</summary>
internal sealed class CountDoubts(Installation bank, FoodBankDb db, Building building, IReadOnlyList<LotCount> counts)
{
    /// <summary>An order that was left behind longer ago than this is not likely to be what a count finds.</summary>
    private const int RecentDays = 7;

    public IEnumerable<Message> Warnings()
    {
        var remedy = new CountRemedy.RecordReceiptsFirst();
        IReadOnlyList<CustodyLine> uncertain = building.Awaiting.Uncertain;
        if (Of(uncertain.Where(line => line.Visit is null), counts) is [_, ..] anyDay)
        {
            yield return $"The count cannot know who has come where there is neither a calendar nor a receipt: {Names(anyDay)}. " +
                $"Their {Sum(anyDay)} of this food is expected to be here, so any that they took shows as missing. {remedy}";
        }

        if (Of(uncertain.Where(line => line.Visit is not null), counts.Where(count => count.Missing > Pounds.Zero)) is [_, ..] today)
        {
            yield return $"Due today, with no receipt yet: {Names(today)}. " +
                $"Their {Sum(today)} of the short lots is expected to be here, so any that they took shows as missing. {remedy}";
        }

        if (counts.Where(count => count.Found > Pounds.Zero).ToList() is [_, ..] over && Of(Presumed(), over) is [_, ..] passed)
        {
            yield return $"Presumed to have come, with no receipt: {Names(passed)}. " +
                $"If any of their {Sum(passed)} of these lots was left behind, it shows as found. {remedy}";
        }
    }

    private static List<CustodyLine> Of(IEnumerable<CustodyLine> lines, IEnumerable<LotCount> counts)
    {
        HashSet<long> lotIds = [.. counts.Select(count => count.Lot.Id)];
        return [.. lines.Where(line => lotIds.Contains(line.LotId))];
    }

    private static Pounds Sum(List<CustodyLine> lines) => lines.Total(line => line.Pounds);

    private IEnumerable<CustodyLine> Presumed()
    {
        DateOnly since = bank.Today.AddDays(-RecentDays);
        List<Period> recent = [.. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay >= since).Select(run => run.Period)];
        return recent.SelectMany(period => new Custody(bank, db, period).Lines).Where(line => line.State == FoodState.Presumed);
    }

    private string Names(List<CustodyLine> lines)
    {
        Dictionary<string, string> names = db.Agencies.Select(agency => new { agency.Id, agency.Name }).ToDictionary(row => row.Id, row => row.Name);
        return Words.Series([.. lines.Select(line => line.AgencyId).Distinct().Select(id => names.GetValueOrDefault(id, id)).Order()]);
    }
}
