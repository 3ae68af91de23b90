using System.Globalization;
using AllocationOps.Data;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Web;

/// <summary>
/// The base of every page with a form. A handler takes its form as a record, whose members are named as the boxes are:
/// <code>
/// public IActionResult OnPost([FromForm] WriteOffForm form) ...
/// internal sealed record WriteOffForm([Display(Name = "Amount")] Pounds? Pounds, string Reason = "");
/// </code>
/// <see cref="BoxBinder"/> reads the boxes. It trims text, so mark a password with [DataType(DataType.Password)].
/// If a box cannot be read, the handler does not run. In that case, and when the handler throws an
/// <see cref="InputException"/>, the page is shown again with its <see cref="Problems"/>, and <see cref="Entered"/>
/// gives back what was typed. Load what the page shows in OnPageHandlerExecuting, which runs in both cases.
/// A page in another language overrides <see cref="Voice"/> and <see cref="Explain"/>.
/// </summary>
internal abstract class FormPage : PageModel
{
    public IReadOnlyList<string> Problems { get; private set; } = [];

    public virtual Formatter Format =>
        HttpContext.RequestServices.GetRequiredService<Installation>().Format with { Space = '\u00a0' };

    public virtual Voice Voice => FrontEnds.Console(Format);

    private IFormCollection? Posted => HttpMethods.IsPost(Request.Method) && Request.HasFormContentType ? Request.Form : null;

    /// <summary>For a view: what was just typed into a box, or else its first value. A weight is in the food bank's unit.</summary>
    public string Entered(string name, object? first = null) => Posted?[name].FirstOrDefault()?.Trim() ?? first switch
    {
        Pounds weight => new Formatter(Format.Unit).Figure(weight),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        _ => $"{first}",
    };

    /// <summary>For a view: whether a checkbox was just ticked, or else whether it starts so.</summary>
    public bool Ticked(string name, bool first = false, string value = "on") => Posted?[name].Contains(value) ?? first;

    [NonHandler]
    public sealed override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        OnPageHandlerExecuting(context);
        if (context.Result is not null)
        {
            return;
        }

        if (ModelState.ErrorCount > 0)
        {
            Refuse(new InputException([.. ModelState.Values.SelectMany(box => box.Errors).Select(ProblemOf)]));
            context.Result = Page();
            return;
        }

        PageHandlerExecutedContext handled = await next();
        if (handled.Exception is Exception error && IsRefusal(error))
        {
            Refuse(error);
            (handled.ExceptionHandled, handled.Result) = (true, Page());
        }
    }

    /// <summary>Whether this failure is shown on the page, and not on the error page.</summary>
    protected virtual bool IsRefusal(Exception error) => error is InputException;

    protected virtual Message Explain(UnreadableBoxException box) => box.Problems[0];

    protected virtual IEnumerable<string> ProblemsOf(Exception why) => Voice.Say(ForeseenException.ProblemsOf(why));

    protected void Refuse(Exception why)
    {
        Response.StatusCode = StatusCodes.Status400BadRequest;
        Problems = [.. ProblemsOf(why)];
    }

    protected IActionResult Done(string notice, string path)
    {
        TempData["Done"] = notice;
        return LocalRedirect(path);
    }

    private Message ProblemOf(ModelError error) =>
        error.Exception is UnreadableBoxException box ? Explain(box) : Message.Plain(error.ErrorMessage);
}
