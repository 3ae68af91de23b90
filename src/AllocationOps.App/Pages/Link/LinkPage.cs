using System.Globalization;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Link;

/// <summary>A page opened by an agency's link. The agency comes from the signed key and from nothing else in the request.</summary>
[AllowAnonymous]
internal abstract class LinkPage(Installation bank) : FormPage
{
    private const double LargestNumber = 100_000_000;

    public Installation Bank => bank;

    public Agency Agency { get; private set; } = null!;

    public string Home => $"/link/{RouteData.Values["key"]}";

    public string? Contact => bank.Settings.FoodBank.Contact is { Length: > 0 } contact ? $"Questions? Contact {contact}" : null;

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (bank.Store.Read(db => AgencyLinks.Open(bank, db, $"{RouteData.Values["key"]}")) is Agency agency)
        {
            Agency = agency;
            return;
        }

        context.Result = HttpContext.Refuse(StatusCodes.Status404NotFound, "This link no longer works",
            "It may be too old, or only partly copied. Follow the link in your latest mail from us, or ask us for a new one.", Contact ?? "");
    }

    /// <summary>Null for a blank. A comma may only mark thousands, as wherever a figure is typed.</summary>
    protected static double? Number(string? text, string what)
    {
        try
        {
            return string.IsNullOrWhiteSpace(text) ? null : TypedPounds.Parse(text, what).Value is <= LargestNumber and double number ? number : throw new InputException();
        }
        catch (InputException)
        {
            throw new InputException($"{what}: \"{text}\" will not do. Give a number such as 3 or 2.5.");
        }
    }

    protected static string Plain(double? number) => number?.ToString("0.##", CultureInfo.InvariantCulture) ?? "";
}
