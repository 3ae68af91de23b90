using System.IO.Compression;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Reports.Dock;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

internal sealed class FilesModel(Installation bank) : RunPage(bank)
{
    public IActionResult OnGet(string name) => name switch
    {
        "summary.pdf" => Downloads.Of(Papers().SummaryPdf()),
        "pick-list.pdf" => Downloads.Of(Papers().PickListPdf()),
        "pick-list.xlsx" => Downloads.Of(Papers().PickListWorkbook()),
        "agency.pdf" when Asked("id") is string id && Papers(id) is { Stored.Allocations.Count: 1 } papers => Downloads.Of(papers.AgencyPdf(id)),
        "tickets.pdf" when Asked("id") is string id => Downloads.Of(DockPapers.Load(Bank, Run, id).AllTickets()),
        "agencies.zip" => File(Zip(Papers()), "application/zip", $"agencies-{Run.Period}.zip"),
        "allocations.csv" or "allocations.xlsx" =>
            Downloads.Of(Exports.Allocations(Bank.Store.Read(db => StoredRun.Load(db, Run))).In(Format), $"allocations-{Run.Period}", name.Split('.')[1]),
        _ => NotFound(),
    };

    private RunPapers Papers(string? agencyId = null) => Bank.Store.Read(db => RunPapers.Load(Bank, db, Run, agencyId));

    private MemoryStream Zip(RunPapers papers)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string id, string name) in FileNames.Unique(papers.Stored.Allocations.Select(row => row.AgencyId).Where(papers.HasPdf)))
            {
                HttpContext.RequestAborted.ThrowIfCancellationRequested();
                using Stream entry = zip.CreateEntry($"{name}.pdf", CompressionLevel.Fastest).Open();
                entry.Write(papers.AgencyPdf(id).Bytes);
            }
        }

        bytes.Position = 0;
        return bytes;
    }
}
