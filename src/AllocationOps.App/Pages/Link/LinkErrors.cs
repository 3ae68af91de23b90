using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace AllocationOps.App.Pages.Link;

/// <summary>The error pages under an agency's link, in its language.</summary>
internal static class LinkErrors
{
    /// <summary>Also sets the page's language.</summary>
    public static Trouble Describe(Installation bank, string path, int status, ViewDataDictionary page)
    {
        string key = path.Split('/')[2];

        // The database may be what failed, and a flood of requests must not reach it.
        bool mayRead = status is < 500 and not StatusCodes.Status429TooManyRequests;
        var text = new Localizer(mayRead ? AgencyLinks.LanguageOf(bank, key) : AgencyLinks.LanguageIn(key), bank.Format);
        page[LinkPage.LanguageKey] = text.Language.Code;
        return status switch
        {
            400 => new(status, text["error.notDone"], [text["form.unreadable"]]),
            404 when AgencyLinks.Open(bank, key) is null =>
                new(status, text["error.deadLink"], [text["error.deadLinkText"], LinkPage.ContactLine(bank, text) ?? ""]),
            404 => new(status, text["error.notFound"], [text["error.notFoundText"]]),
            429 => new(status, text["error.tooMany"], [text["error.tooManyText"]]),
            < 500 => new(status, text["error.notDone"], [text["error.notDoneText"]]),
            _ => new(status, text["error.fault"], [text["error.faultText"]]),
        };
    }
}
