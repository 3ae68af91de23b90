using System.Globalization;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Link;

/// <summary>A page opened by an agency's link. The agency comes from the signed key and from nothing else in the request.</summary>
[AllowAnonymous]
internal abstract class LinkPage(Installation bank) : FormPage
{
    /// <summary>The view data that gives the layout the page's language.</summary>
    public const string LanguageKey = "Language";

    private const double LargestCount = 100_000_000;

    public Installation Bank => bank;

    public Agency Agency { get; private set; } = null!;

    public Localizer Text { get; private set; } = null!;

    public override Formatter Format => Text.Format;

    public string Home => $"/link/{RouteData.Values["key"]}";

    protected virtual bool AdmitsInactive => false;

    public static string? ContactLine(Installation bank, Localizer text) =>
        bank.Settings.FoodBank.Contact is { Length: > 0 } contact ? text["share.contact", ("contact", contact)] : null;

    [NonHandler]
    public sealed override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (AgencyLinks.Open(bank, $"{RouteData.Values["key"]}", AdmitsInactive) is not Agency agency)
        {
            context.Result = NotFound();
            return;
        }

        (Agency, Text) = (agency, Localizer.For(bank, agency.Language));
        ViewData[LanguageKey] = Text.Language.Code;
        Load(context);
    }

    /// <summary>Reads what the page shows, once the agency is known.</summary>
    protected virtual void Load(PageHandlerExecutingContext context)
    {
    }

    /// <summary>The label of the box that a form's member is bound to.</summary>
    protected virtual string LabelOf(string member) => member;

    protected override Message Explain(UnreadableBoxException box) => NotANumber(box.Text, LabelOf(box.Name)).Problems[0];

    /// <summary>The framework words its own binding errors in English. They concern only fields that nobody types into.</summary>
    protected override IEnumerable<string> ProblemsOf(Exception why) =>
        ModelState.Values.SelectMany(box => box.Errors).All(error => error.Exception is UnreadableBoxException)
            ? base.ProblemsOf(why)
            : [Text["form.unreadable"]];

    protected double? Bounded(double? count, string label) => count > LargestCount
        ? throw NotANumber(count.Value.ToString(CultureInfo.InvariantCulture), label)
        : count;

    /// <summary>For a box whose kind is known only when the page is made. So is <see cref="ReadWeight"/>.</summary>
    protected double ReadCount(string typed, string label) =>
        Bounded((double?)TypedPounds.Number(typed), label) ?? throw NotANumber(typed, label);

    protected Pounds ReadWeight(string typed, string label)
    {
        try
        {
            return TypedPounds.Parse(typed, label, Format);
        }
        catch (InputException)
        {
            throw NotANumber(typed, label);
        }
    }

    protected Period ReadPeriod(string? text) =>
        Period.TryParse(text ?? "", out Period period) ? period : throw Text.Refusal("form.unreadable");

    private InputException NotANumber(string typed, string label) => Text.Refusal("form.notANumber", ("box", label), ("typed", typed));
}
