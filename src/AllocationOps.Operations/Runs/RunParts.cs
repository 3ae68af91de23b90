using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Runs;

/// <summary>A line that staff set by hand, as they set it.</summary>
internal sealed record EditedLine(string Agency, string Lot, string Product, Pounds Pounds, string Reason, string By, DateTime At);

/// <summary>One part of a run, for a reader that does not need a whole <see cref="StoredRun"/>.</summary>
internal static class RunParts
{
    public static List<Allocation> Shares(FoodBankDb db, Run run) => [.. db.Allocations.Where(row => row.RunId == run.Id)];

    /// <summary>Throws when the agency has none.</summary>
    public static Allocation Share(FoodBankDb db, Run run, string? agencyId) =>
        db.Allocations.SingleOrDefault(row => row.RunId == run.Id && row.AgencyId == agencyId)
            ?? throw new InputException($"That agency had no part in {run.Period}.");

    public static int AgenciesServed(FoodBankDb db, Run run) => Served(db, run).Count();

    /// <summary>The names of the agencies that get food and have no email address.</summary>
    public static List<string> ServedWithoutAddress(FoodBankDb db, Run run) =>
    [
        .. Served(db, run)
            .Where(row => db.Agencies.Any(agency => agency.Id == row.AgencyId && agency.Email == ""))
            .OrderBy(row => row.Name)
            .Select(row => row.Name),
    ];

    public static List<RunLot> Lots(FoodBankDb db, Run run) => [.. db.RunLots.Where(lot => lot.RunId == run.Id).OrderBy(lot => lot.LotId)];

    /// <summary>Oldest first, each with its agency's name.</summary>
    public static List<(Adjustment Change, string Name)> Adjustments(FoodBankDb db, Run run)
    {
        var named =
            from change in db.Adjustments
            join agency in db.Agencies on change.AgencyId equals agency.Id
            where change.RunId == run.Id
            orderby change.At
            select new { change, agency.Name };
        return [.. named.AsEnumerable().Select(pair => (pair.change, pair.Name))];
    }

    /// <summary>By agency, and then by lot.</summary>
    public static List<EditedLine> Edits(FoodBankDb db, Run run) =>
    [
        .. from edit in db.LineEdits
           join lot in db.Lots on edit.LotId equals lot.Id
           where edit.RunId == run.Id
           orderby edit.AgencyId, edit.LotId
           select new EditedLine(edit.AgencyId, lot.Code, lot.Product, edit.Pounds, edit.Reason, edit.By, edit.At),
    ];

    private static IQueryable<Allocation> Served(FoodBankDb db, Run run) =>
        db.Allocations.Where(row => row.RunId == run.Id && row.Pounds > Pounds.Zero);
}
