using System.Globalization;
using AllocationOps.Spreadsheets.Layout;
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

    /// <summary>
    /// The id of a form whose boxes are in the table's rows. Searching, sorting and paging then send that form, so that nothing
    /// typed is lost, and its handler goes on to <see cref="Requested"/>.
    /// </summary>
    public string? Form { get; set; }

    public int Total { get; private set; }

    public int Page => Math.Clamp(int.TryParse(request.Query["p"], out int asked) ? asked : 1, 1, LastPage);

    public int LastPage => Math.Max(1, (Total + PageSize - 1) / PageSize);

    public int Skipped => (Page - 1) * PageSize;

    /// <summary>What a search form must carry along.</summary>
    public IEnumerable<(string Name, string Value)> Kept => request.Query.Where(pair => pair.Key is not ("q" or "p" or "handler" or "tapped")).Select(pair => (pair.Key, pair.Value.ToString()));

    /// <summary>The first of the columns gives the usual order, and breaks ties.</summary>
    public IReadOnlyList<T> Of<T>(IEnumerable<T> rows, Func<T, string> searched, params (string Key, Func<T, IComparable?> Value)[] columns)
    {
        int chosen = Array.FindIndex(columns, column => column.Key.TrimStart('-') == sort.TrimStart('-'));
        sort = chosen < 0 ? columns[0].Key : sort;
        Func<T, IComparable?> value = columns[Math.Max(0, chosen)].Value;
        IEnumerable<T> found = Search.Length == 0 ? rows : rows.Where(row => Text.IndexOf(searched(row), Search, CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace) >= 0);
        IOrderedEnumerable<T> ordered = sort.StartsWith('-') ? found.OrderByDescending(value, Order) : found.OrderBy(value, Order);
        return PageOf(ordered.ThenBy(columns[0].Value, Order).ToList());
    }

    public IReadOnlyList<T> PageOf<T>(IReadOnlyCollection<T> rows)
    {
        (int skip, int take) = Pager(rows.Count);
        return [.. rows.Skip(skip).Take(take)];
    }

    /// <summary>For an operation that reads only the page's rows.</summary>
    public (int Skip, int Take) Pager(int total)
    {
        Total = total;
        return (Skipped, PageSize);
    }

    /// <summary>This address with some of its values changed. Null leaves one out.</summary>
    public string With(params (string Name, object? Value)[] changes) => request.Path + QueryString.Create(
        request.Query.Where(pair => pair.Key != "handler" && !changes.Any(change => change.Name == pair.Key))
            .Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value))
            .Concat(changes.Where(change => change.Value is not null).Select(change => KeyValuePair.Create(change.Name, (string?)Show.Plain(change.Value)))));

    /// <summary>The view that the posted <see cref="Form"/> asks for, or null if it was not sent by one of the list's own controls.</summary>
    public string? Requested()
    {
        string search = request.Form["q"].ToString().Trim();
        return request.Form["view"].ToString().Split('=', 2) switch
        {
            ["p", string page] => With(("p", page)),
            ["sort", string key] => With(("sort", key), ("p", null)),
            ["q", ""] => With(("q", null), ("p", null)),
            ["search"] => search == Search ? With() : With(("q", search), ("p", null)),
            _ => null,
        };
    }

    /// <summary>A link to this list with another page, order or search; or a button, if there is a <see cref="Form"/> to send.</summary>
    public IHtmlContent Control(string label, string name, object? value, string? classes = null)
    {
        string address = name == "p" ? With((name, value)) : With((name, value), ("p", null));
        TagBuilder control = Form is null
            ? new("a") { Attributes = { ["href"] = $"{address}#list" } }
            : new("button") { Attributes = { ["form"] = Form, ["name"] = "view", ["value"] = $"{name}={value}" } };
        if (classes is not null)
        {
            control.AddCssClass(classes);
        }

        control.InnerHtml.Append(label);
        return control;
    }

    public IHtmlContent Header(string key, string label, string? classes = null)
    {
        var cell = new TagBuilder("th") { Attributes = { ["scope"] = "col", ["class"] = classes } };
        cell.InnerHtml.AppendHtml(Control(label, "sort", sort == key ? $"-{key}" : key));
        if (sort.TrimStart('-') == key)
        {
            cell.Attributes["aria-sort"] = sort == key ? "ascending" : "descending";
        }

        return cell;
    }
}
