using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Collecting;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The console's addresses. An id goes in the query, because it may hold a slash or be only dots.</summary>
internal static class To
{
    public static string Agency(string id, string page = "agency") => $"/agencies/{page}?id={Uri.EscapeDataString(id)}";

    public static string Lot(string code, string page = "lot") => $"/stock/{page}?id={Uri.EscapeDataString(code)}";

    /// <param name="of">"lot" or "agency".</param>
    public static string Trace(string of, string id) => $"/trace?{of}={Uri.EscapeDataString(id)}";

    /// <summary>The form for a hand-out, with its lot or its agency filled in.</summary>
    public static string Handout(string of, string id) => $"/handouts?{of}={Uri.EscapeDataString(id)}";

    public static string Recall(long? id) => $"/stock/recalls/{id}";

    public static string NewRecall(string lot) => $"/stock/recall?lot={Uri.EscapeDataString(lot)}";

    public static string History(string agencyId) => $"/history?agency={Uri.EscapeDataString(agencyId)}";

    /// <summary>One day's visits, or one of its papers.</summary>
    public static string Visits(DateOnly day, string paper = "") => $"{$"/visits/{paper}".TrimEnd('/')}?date={day:O}";

    public static string Tickets(VisitRow row) =>
        Visits(row.Visit ?? row.Period.FirstDay, row.Visit is null ? "any-day-tickets.pdf" : "tickets.pdf")
        + $"&id={Uri.EscapeDataString(row.Agency)}";

    public static string TopUp(Period period) => $"{Run(period, "revise")}?kind=top-up";

    /// <summary>With no revision, the period's draft or else its run in force.</summary>
    public static string Run(Period period, string page = "", int? revision = null, string? agencyId = null)
    {
        QueryString query = revision is null ? QueryString.Empty : QueryString.Create("revision", $"{revision}");
        return $"/runs/{period}/{page}".TrimEnd('/') + (agencyId is null ? query : query.Add("id", agencyId));
    }
}
