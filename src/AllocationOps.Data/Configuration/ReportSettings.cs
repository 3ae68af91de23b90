using AllocationOps.Documents.Pdf;

namespace AllocationOps.Data.Configuration;

internal sealed class ReportSettings
{
    public PaperSize Paper { get; init; }

    /// <summary>How long the staff summary may look for where more capacity would help. 0 leaves that section out.</summary>
    public double AdviceSeconds { get; init; }

    public IEnumerable<SettingProblem> Problems()
    {
        if (AdviceSeconds is not (>= 0 and <= 60))
        {
            yield return new("Reports:AdviceSeconds", $"is {AdviceSeconds}. Use a number from 0 to 60, such as 5.");
        }
    }
}
