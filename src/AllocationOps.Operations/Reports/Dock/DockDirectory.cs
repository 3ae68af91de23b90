using AllocationOps.Data.Records;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Reports.Dock;

internal sealed record DockContact(string Time, string Name, string Phone, string Notes);

/// <summary>How to reach each agency and where each lot stands. A run keeps no copy of these, so a paper has today's.</summary>
internal sealed class DockDirectory(FoodBankDb db, Run run)
{
    private readonly Merges merges = new(db);

    private readonly Dictionary<string, DockContact> contacts = db.Agencies
        .Select(agency => new { agency.Id, Contact = new DockContact(agency.Time, agency.Contact, agency.Phone, agency.Notes) })
        .ToDictionary(agency => agency.Id, agency => agency.Contact);

    private readonly Dictionary<long, string> locations = db.RunLots
        .Where(offered => offered.RunId == run.Id || offered.RunId == run.ReplacesId)
        .Join(db.Lots.Where(lot => lot.Location != ""), offered => offered.LotId, lot => lot.Id, (_, lot) => new { lot.Id, lot.Location })
        .Distinct()
        .ToDictionary(lot => lot.Id, lot => lot.Location);

    public DockContact ContactOf(string agencyId) => contacts[merges.AgencyOf(agencyId)];

    public string LocationOf(long lotId) => locations.GetValueOrDefault(lotId, "");
}
