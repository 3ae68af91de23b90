using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;

namespace AllocationOps.App.Pages.Shared;

/// <summary>The console's addresses. An id goes in the query, because it may hold a slash or be only dots.</summary>
internal static class To
{
    public static string Agency(string id, string page = "agency") => $"/agencies/{page}?id={Uri.EscapeDataString(id)}";

    public static string Lot(string code, string page = "lot") => $"/stock/{page}?id={Uri.EscapeDataString(code)}";

    public static string History(string agencyId) => $"/history?agency={Uri.EscapeDataString(agencyId)}";

    /// <summary>With no revision, the period's draft or else its run in force.</summary>
    public static string Run(Period period, string page = "", int? revision = null, string? agencyId = null)
    {
        QueryString query = revision is null ? QueryString.Empty : QueryString.Create("revision", $"{revision}");
        return $"/runs/{period}/{page}".TrimEnd('/') + (agencyId is null ? query : query.Add("id", agencyId));
    }
}
