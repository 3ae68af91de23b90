using AllocationOps.Model.Errors;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Primitives;

namespace AllocationOps.App.Web;

/// <summary>A page that answers bad input by showing itself again, with the problems and what was typed.</summary>
internal abstract class FormPage : PageModel
{
    public IReadOnlyList<string> Problems { get; private set; } = [];

    public string Typed(string field, string otherwise = "") =>
        Problems.Count > 0 && Request.HasFormContentType && Request.Form.TryGetValue(field, out StringValues value) ? $"{value}" : otherwise;

    protected async Task<IActionResult> TryAsync(Func<Task<IActionResult>> change)
    {
        try
        {
            return await change();
        }
        catch (InputException error)
        {
            Problems = HttpContext.Voice().Say(error.Problems);
            return new PageResult { StatusCode = StatusCodes.Status400BadRequest };
        }
    }

    protected Task<IActionResult> TryAsync(Func<IActionResult> change) => TryAsync(() => Task.FromResult(change()));

    protected IActionResult Done(string notice, string path)
    {
        TempData["Done"] = notice;
        return LocalRedirect(path);
    }
}
