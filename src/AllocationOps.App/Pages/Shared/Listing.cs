using System.Globalization;
using AllocationOps.Operations.Importing.Layout;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace AllocationOps.App.Pages.Shared;

/// <summary>A table's search, order and page. All three are in the address, so a view can be bookmarked.</summary>
internal sealed class Listing(HttpRequest request)
{
    public const int PageSize = 50;

    private static readonly CompareInfo Text = CultureInfo.InvariantCulture.CompareInfo;

    private static readonly Comparer<IComparable?> Order = Comparer<IComparable?>.Create((a, b) =>
        a is string x && b is string y ? Text.Compare(x, y, CompareOptions.IgnoreCase | CompareOptions.NumericOrdering) : Comparer<IComparable?>.Default.Compare(a, b));

    /// <summary>A column's key, after a minus sign for the largest first.</summary>
    private string sort = request.Query["sort"].ToString();

    public string Search { get; } = request.Query["q"].ToString().Trim();

    public int Total { get; private set; }

    public int Page => Math.Clamp(int.TryParse(request.Query["p"], out int asked) ? asked : 1, 1, LastPage);

    public int LastPage => Math.Max(1, (Total + PageSize - 1) / PageSize);

    public int Skipped => (Page - 1) * PageSize;

    /// <summary>What a search form must carry along.</summary>
    public IEnumerable<(string Name, string Value)> Kept => request.Query.Where(pair => pair.Key is not ("q" or "p" or "handler")).Select(pair => (pair.Key, pair.Value.ToString()));

    /// <summary>The first of the columns gives the usual order, and breaks ties.</summary>
    public IReadOnlyList<T> Of<T>(IEnumerable<T> rows, Func<T, string> searched, params (string Key, Func<T, IComparable?> Value)[] columns)
    {
        int chosen = Array.FindIndex(columns, column => column.Key.TrimStart('-') == sort.TrimStart('-'));
        sort = chosen < 0 ? columns[0].Key : sort;
        Func<T, IComparable?> value = columns[Math.Max(0, chosen)].Value;
        IEnumerable<T> found = Search.Length == 0 ? rows : rows.Where(row => Text.IndexOf(searched(row), Search, CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace) >= 0);
        IOrderedEnumerable<T> ordered = sort.StartsWith('-') ? found.OrderByDescending(value, Order) : found.OrderBy(value, Order);
        return PageOf(ordered.ThenBy(columns[0].Value, Order).ToList().AsQueryable());
    }

    /// <summary>Reads only the page's rows of an ordered query.</summary>
    public IReadOnlyList<T> PageOf<T>(IQueryable<T> rows)
    {
        Total = rows.Count();
        return [.. rows.Skip(Skipped).Take(PageSize)];
    }

    /// <summary>This address with some of its values changed. Null leaves one out.</summary>
    public string With(params (string Name, object? Value)[] changes) => request.Path + QueryString.Create(
        request.Query.Where(pair => pair.Key != "handler" && !changes.Any(change => change.Name == pair.Key))
            .Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value))
            .Concat(changes.Where(change => change.Value is not null).Select(change => KeyValuePair.Create(change.Name, (string?)Show.Plain(change.Value)))));

    public IHtmlContent Header(string key, string label, string? classes = null)
    {
        var link = new TagBuilder("a") { Attributes = { ["href"] = With(("sort", sort == key ? $"-{key}" : key), ("p", null)) + "#list" } };
        link.InnerHtml.Append(label);
        var cell = new TagBuilder("th") { Attributes = { ["scope"] = "col", ["class"] = classes } };
        cell.InnerHtml.AppendHtml(link);
        if (sort.TrimStart('-') == key)
        {
            cell.Attributes["aria-sort"] = sort == key ? "ascending" : "descending";
        }

        return cell;
    }
}
