using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Optimization.Planning;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Shared;

/// <summary>A staff page. It loads what it shows in one transaction.</summary>
internal abstract class ConsolePage(Installation bank) : FormPage
{
    // What Done says travels in a cookie.
    private const int MostWarnings = 4;
    private const int MostLetters = 400;

    public Installation Bank => bank;

    public bool CanChange => User.IsManager();

    public Listing Listing => field ??= new Listing(Request);

    protected string Actor => User.Actor();

    /// <summary>From the address. Null when blank.</summary>
    public string? Asked(string name) => Request.Query[name].FirstOrDefault() is string text && !string.IsNullOrWhiteSpace(text) ? text : null;

    public Box Box(string name, string label, object? first = null, string hint = "") => new(name, label, Entered(name, first), hint);

    public string When(DateTime utc) => Format.Moment(bank.Local(utc));

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        try
        {
            bank.Store.Read(db =>
            {
                Load(db);
                return true;
            });
        }
        catch (InputException absent)
        {
            context.Result = HttpContext.Refuse(StatusCodes.Status404NotFound, "There is nothing here", [.. Voice.Say(absent.Problems)]);
        }
    }

    /// <summary>Runs before every handler. An <see cref="InputException"/> here means that the address names nothing.</summary>
    protected virtual void Load(FoodBankDb db)
    {
    }

    protected override bool IsRefusal(Exception error) =>
        error is InputException or OperationException or PlanningException or ImpossiblePinException;

    protected IActionResult Done(string address, string what, IEnumerable<Message> warnings) => Done(address, what, Voice.Say(warnings));

    /// <summary>Goes on to another page, which says what was done.</summary>
    protected IActionResult Done(string address, string what, params IEnumerable<string> warnings)
    {
        static string Short(string text) => text.Length <= MostLetters ? text : text[..MostLetters] + "…";

        TempData["Done"] = what.Length == 0 ? null : Short(what);
        TempData["Warnings"] = string.Join('\n', warnings.Take(MostWarnings).Select(Short));
        return LocalRedirect(address);
    }
}
