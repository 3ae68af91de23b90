using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Upload;

[Authorize(Policies.Managers)]
internal sealed class UploadModel(Installation bank) : ConsolePage(bank)
{
    public static readonly (string Value, string Label)[] Kinds =
        [("", "Work it out from the headers"), .. Enum.GetValues<ImportKind>().Select(kind => (kind.Name(), $"{kind}"))];

    public IActionResult OnGetTemplate() =>
        Names.TryParse(Asked("kind") ?? "", out ImportKind kind)
            ? Downloads.Workbook(kind.Name(), output => Templates.Write(output, kind, Bank.Format))
            : NotFound();

    public async Task<IActionResult> OnPostAsync([FromForm] UploadForm form)
    {
        IFormFile file = form.File ?? throw new InputException($"Choose a file to upload.");
        if (file.Length == 0)
        {
            throw new InputException($"That file is empty. Choose another.");
        }

        await using Stream content = file.OpenReadStream();
        Guid key = await new UploadShelf(Bank).PutAsync(content, HttpContext.RequestAborted);
        string name = file.FileName[^Math.Min(200, file.FileName.Length)..];
        return LocalRedirect($"/upload/{key:N}{QueryString.Create("name", name).Add("kind", form.Kind ?? "")}");
    }

    internal sealed record UploadForm(IFormFile? File, string? Kind);
}
