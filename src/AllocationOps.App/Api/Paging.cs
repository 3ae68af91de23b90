using System.ComponentModel;
using AllocationOps.Model.Errors;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;

namespace AllocationOps.App.Api;

/// <summary>One page of a list. The count and the next page go in headers, so that the body is the command's own JSON.</summary>
internal sealed class Paging
{
    private const int UsualRows = 500;
    private const int MostRows = 5000;

    public HttpContext Context { get; init; } = null!;

    [FromQuery(Name = "offset")]
    [Description("How many rows to skip.")]
    public int? Offset { get; init; }

    [FromQuery(Name = "limit")]
    [Description("The most rows to return: 500 by default, up to 5,000. A Link header leads to the next page, and X-Total-Count counts them all.")]
    public int? Limit { get; init; }

    public List<T> Of<T>(IEnumerable<T> rows)
    {
        List<T> all = [.. rows];
        (int skip, int take) = Pager(all.Count);
        return [.. all.Skip(skip).Take(take)];
    }

    /// <summary>For an operation that reads only the page's rows.</summary>
    public (int Skip, int Take) Pager(int total)
    {
        (int offset, int limit) = (Offset ?? 0, Limit ?? UsualRows);
        if (offset < 0 || limit is < 1 or > MostRows)
        {
            throw new InputException($"Give an offset of 0 or more, and a limit from 1 to {MostRows}.");
        }

        Context.Response.Headers["X-Total-Count"] = $"{total}";
        if ((long)offset + limit < total)
        {
            var query = new Dictionary<string, StringValues>(Context.Request.Query, StringComparer.OrdinalIgnoreCase) { ["offset"] = $"{offset + limit}" };
            Context.Response.Headers.Link = $"<{QueryHelpers.AddQueryString(Context.Request.Path.ToUriComponent(), query)}>; rel=\"next\"";
        }

        return (offset, limit);
    }
}
