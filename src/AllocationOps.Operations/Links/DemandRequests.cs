using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Links;

/// <summary>More demand for one agency means less food for the rest, so staff decide.</summary>
internal static class DemandRequests
{
    public const int LongestReason = 500;

    private const int MostPeople = 10_000_000;

    public static bool CountsPeople(Agency agency) => agency is { Demand: null, People: not null };

    public static string InWords(Agency agency, Localizer text) => InWords(agency.Demand, agency.People, agency.Per, text);

    public static string InWords(DemandRequest request, Localizer text) => InWords(request.Demand, request.People, request.Per, text);

    /// <summary>Oldest first.</summary>
    public static IReadOnlyList<DemandRequest> Waiting(FoodBankDb db) => [.. db.Set<DemandRequest>().Include(request => request.Agency).OrderBy(request => request.Id)];

    public static DemandRequest? Of(FoodBankDb db, string agencyId) => db.Set<DemandRequest>().SingleOrDefault(request => request.AgencyId == agencyId);

    /// <summary>For a run, so that staff who only read its summary hear of them.</summary>
    public static IEnumerable<Message> Warning(FoodBankDb db) => Waiting(db) is [_, ..] waiting
        ? [$"A change of need was asked for by {Words.Series([.. waiting.Select(request => request.Agency.Name)])}. It counts once you accept it in the console."]
        : [];

    /// <param name="amount">People where the agency counts people, and otherwise pounds.</param>
    public static void Ask(Installation bank, Agency agency, double amount, string reason) => bank.Store.Write(db =>
    {
        (Localizer text, Localizer english) = (Localizer.For(bank, agency.Language), Localizer.English(bank.Format));
        reason = string.Concat(reason.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
        if (reason.Length is 0 or > LongestReason)
        {
            throw text.Refusal("need.badReason", ("most", LongestReason));
        }

        double typed = CountsPeople(agency) ? amount : (double)bank.Format.InUnits(Pounds.Of(amount));
        if (typed < 1 || (CountsPeople(agency) && amount > MostPeople))
        {
            throw text.Refusal("need.badAmount", ("amount", typed));
        }

        db.Set<DemandRequest>().Where(earlier => earlier.AgencyId == agency.Id).ExecuteDelete();
        var request = new DemandRequest
        {
            AgencyId = agency.Id,
            Demand = CountsPeople(agency) ? null : Pounds.Of(amount),
            People = CountsPeople(agency) ? amount : null,
            Per = agency.Per,
            Reason = reason,
            At = bank.UtcNow,
        };
        db.Add(request);
        AuditLog.Record(bank, db, agency.Actor(),
            $"Asked for a need of {InWords(request, english)}, in place of {InWords(agency, english)}: {reason}");
    });

    /// <summary>A request that the agency has since replaced has another id, so staff never accept a figure that they have not seen.</summary>
    public static DemandRequest Decide(Installation bank, long id, bool accept, string actor) => bank.Store.Write(db =>
    {
        DemandRequest request = db.Set<DemandRequest>().Include(row => row.Agency).SingleOrDefault(row => row.Id == id)
            ?? throw new InputException($"That request has been decided, or the agency has changed it. These are the ones that wait now.");
        Agency agency = request.Agency;
        var english = Localizer.English(bank.Format);
        string change = $"a need of {InWords(request, english)} for {agency.Name}, in place of {InWords(agency, english)}";
        AuditLog.Record(bank, db, actor, $"{(accept ? "Accepted" : "Refused")} {change}.");
        if (accept)
        {
            agency.Demand = new Rescaling(agency, bank.Settings.Schedule.Cadence, request.Per, agency.Per).Of(request.Demand);
            agency.People = request.People ?? agency.People;
        }

        db.Remove(request);
        return request;
    });

    private static string InWords(Pounds? demand, double? people, Basis per, Localizer text) => (demand, people) switch
    {
        (Pounds weight, _) => text["amount.per", ("amount", weight), ("per", per)],
        (_, double count) => text["amount.people", ("people", count)],
        _ => text["amount.nothing"],
    };
}
