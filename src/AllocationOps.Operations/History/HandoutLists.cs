using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.History;

/// <param name="Agency">Its id. A merged record's hand-outs are listed under the agency that it was merged into.</param>
/// <param name="Lot">The lot's code.</param>
internal sealed record HandoutRow(
    long Id, DateOnly Date, Period Period, string Agency, string Name, string Lot, string Product, Pounds Pounds, string Note, string RecordedBy);

internal static class HandoutLists
{
    /// <summary>By the day on which the food left, newest first.</summary>
    public static List<HandoutRow> Between(FoodBankDb db, DateOnly from, DateOnly to, string? agency = null)
    {
        IQueryable<Handout> handouts = db.Handouts.Where(row => row.Date >= from && row.Date <= to);
        if (agency is not null)
        {
            List<string> records = [.. new Merges(db).RecordsOf(AgencyLookup.Get(db, agency).Id)];
            handouts = handouts.Where(row => records.Contains(row.AgencyId));
        }

        return Rows(db, handouts.OrderByDescending(row => row.Date).ThenByDescending(row => row.Id));
    }

    public static List<HandoutRow> WithIds(FoodBankDb db, List<long> ids) =>
        Rows(db, db.Handouts.Where(row => ids.Contains(row.Id)).OrderBy(row => row.Id));

    /// <summary>The last one recorded comes first, whatever its date.</summary>
    public static List<HandoutRow> Latest(FoodBankDb db, Pager pager)
    {
        List<long> ids = db.Handouts.OrderByDescending(row => row.Id).Page(pager).ConvertAll(row => row.Id);
        return [.. WithIds(db, ids).OrderByDescending(row => row.Id)];
    }

    private static List<HandoutRow> Rows(FoodBankDb db, IQueryable<Handout> query)
    {
        List<Handout> handouts = [.. query];
        var merges = new Merges(db);
        List<string> agencyIds = [.. handouts.Select(row => merges.AgencyOf(row.AgencyId)).Distinct()];
        Dictionary<string, Agency> agencies = db.Agencies.Where(agency => agencyIds.Contains(agency.Id)).ToDictionary(agency => agency.Id);
        Dictionary<long, Lot> lots = db.LotsWithIds(handouts.Select(row => row.LotId).Distinct()).ToDictionary(lot => lot.Id);
        return
        [
            .. from row in handouts
               let agency = agencies[merges.AgencyOf(row.AgencyId)]
               let lot = lots[row.LotId]
               select new HandoutRow(row.Id, row.Date, row.Period, agency.Id, agency.Name, lot.Code, lot.Product, row.Pounds, row.Note, row.RecordedBy),
        ];
    }
}
