using AllocationOps.Operations.Languages;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace AllocationOps.App.Pages.Link;

/// <summary>Sentences with a bold figure or a link in them. A language's own text is never markup.</summary>
internal static class LocalizedMarkup
{
    public static IHtmlContent Markup(this Localizer text, string key, params (string Name, object Value)[] values)
    {
        var html = new HtmlContentBuilder();
        foreach (object part in text.Parts(key, values))
        {
            _ = part is IHtmlContent markup ? html.AppendHtml(markup) : html.Append($"{part}");
        }

        return html;
    }

    public static IHtmlContent Strong(string words) => Holding(words, new TagBuilder("strong"));

    public static IHtmlContent Anchor(string address, string words) => Holding(words, new TagBuilder("a") { Attributes = { ["href"] = address } });

    private static TagBuilder Holding(string words, TagBuilder tag)
    {
        tag.InnerHtml.Append(words);
        return tag;
    }
}
