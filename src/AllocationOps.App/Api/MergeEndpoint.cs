using System.ComponentModel;
using System.Security.Claims;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Merging;

namespace AllocationOps.App.Api;

internal sealed record MergeRequest(
    [property: Description("The id or name of the record to give up.")] string? From,
    [property: Description("The id or name of the one that stays.")] string? Into);

internal static class MergeEndpoint
{
    public static void MapMerge(this RouteGroupBuilder api) => api.MapPost("/agencies/merge", Merge)
        .WithTags("Agencies").WithName("mergeAgencies")
        .WithSummary("Make two records of one agency into one, with the history of both. It cannot be undone.");

    private static MergeResult Merge(Installation bank, ClaimsPrincipal user, MergeRequest request) => request is (string from, string into)
        ? AgencyMerge.Run(bank, from, into, user.Actor())
        : throw new InputException($"Give both \"from\" and \"into\", each an agency's id or name.");
}
