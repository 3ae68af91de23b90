using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Upload;

[Authorize(Policies.Managers)]
internal sealed class UploadModel(Installation bank) : ConsolePage(bank)
{
    public static readonly (string Value, string Label)[] Kinds = [("", "Work it out from the headers"), .. Enum.GetValues<ImportKind>().Select(kind => (kind.Name(), $"{kind}"))];

    public IActionResult OnGetTemplate() =>
        Names.TryParse(Asked("kind") ?? "", out ImportKind kind) ? Downloads.Workbook(kind.Name(), output => Templates.Write(output, kind)) : NotFound();

    public async Task<IActionResult> OnPostAsync(IFormFile? file)
    {
        if (file is not { Length: > 0 })
        {
            throw new InputException(file is null ? "Choose a file to upload." : "That file is empty. Choose another.");
        }

        Guid key = await new UploadShelf(Bank).PutAsync(file, HttpContext.RequestAborted);
        return LocalRedirect($"/upload/{key:N}{QueryString.Create("name", file.FileName[^Math.Min(200, file.FileName.Length)..]).Add("kind", Typed("kind"))}");
    }
}
