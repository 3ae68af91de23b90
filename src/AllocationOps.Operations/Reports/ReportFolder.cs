using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Reports;

/// <param name="Agencies">Each agency's id, and the name of its file in the folder.</param>
/// <param name="Staff">The names of the summary and the pick lists.</param>
internal sealed record WrittenReports(
    string Period,
    int Revision,
    RunStatus Status,
    string Folder,
    IReadOnlyDictionary<string, string> Agencies,
    IReadOnlyList<string> Staff,
    IReadOnlyList<string> Warnings);

/// <summary>Writes all of a run's papers into a folder, over any of the same name.</summary>
internal static class ReportFolder
{
    private const string Summary = "summary";
    private const string PickList = "pick-list";

    public static WrittenReports Write(RunPapers papers, string folder, CancellationToken cancellation = default)
    {
        string path = Create(folder);
        List<string> warnings = [];
        string Save(string name, Paper paper)
        {
            cancellation.ThrowIfCancellationRequested();
            string file = name + Path.GetExtension(paper.FileName);
            File.WriteAllBytes(Path.Combine(path, file), paper.Bytes);
            warnings.AddRange(paper.Warnings);
            return file;
        }

        List<string> staff = [Save(Summary, papers.SummaryPdf()), Save(PickList, papers.PickListPdf()), Save(PickList, papers.PickListWorkbook())];
        Dictionary<string, string> agencies = FileNames
            .Unique(papers.Stored.Allocations.Select(share => share.AgencyId).Where(papers.HasPdf), Summary, PickList)
            .ToDictionary(agency => agency.Key, agency => Save(agency.Value, papers.AgencyPdf(agency.Key)));
        return new WrittenReports($"{papers.Run.Period}", papers.Run.Revision, papers.Run.Status, path, agencies, staff, [.. warnings.Distinct()]);
    }

    /// <summary>Each under its own name.</summary>
    public static void Write(IEnumerable<Paper> papers, string folder)
    {
        string path = Create(folder);
        foreach (Paper paper in papers)
        {
            File.WriteAllBytes(Path.Combine(path, paper.FileName), paper.Bytes);
        }
    }

    private static string Create(string folder)
    {
        try
        {
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"\"{folder}\" cannot be used as a folder: {error.Message} Name a folder that you may write to.");
        }
    }
}
