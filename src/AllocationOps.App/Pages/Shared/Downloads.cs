using System.Text;
using AllocationOps.Documents.Pdf;
using AllocationOps.Spreadsheets.Writing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Shared;

internal static class Downloads
{
    public static FileContentResult Of(Paper paper) => new(paper.Bytes, paper.MediaType) { FileDownloadName = paper.FileName };

    /// <summary>A workbook if the format is "xlsx", and otherwise CSV.</summary>
    public static FileContentResult Of(Sheet sheet, string name, string? format)
    {
        if (format == "xlsx")
        {
            return Workbook(name, output => SheetWriter.Xlsx(output, sheet));
        }

        // The sheet writer adds a byte-order mark where Excel needs one, so the encoding must not add another.
        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)))
        {
            SheetWriter.Csv(text, sheet);
        }

        return new FileContentResult(bytes.ToArray(), "text/csv; charset=utf-8") { FileDownloadName = $"{name}.csv" };
    }

    public static FileContentResult Workbook(string name, Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return Of(new Paper($"{name}.xlsx", bytes.ToArray(), []));
    }
}
