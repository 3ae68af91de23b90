namespace AllocationOps.Operations;

/// <summary>Is told how many rows a list has, and says which of them to read.</summary>
internal delegate (int Skip, int Take) Pager(int total);

internal static class PagedQueries
{
    /// <summary>Reads only the page's rows of an ordered query.</summary>
    public static List<T> Page<T>(this IQueryable<T> rows, Pager pager)
    {
        (int skip, int take) = pager(rows.Count());
        return [.. rows.Skip(skip).Take(take)];
    }
}
