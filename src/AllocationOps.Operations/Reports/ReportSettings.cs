namespace AllocationOps.Operations.Reports;

internal enum PaperSize
{
    Letter,
    A4,
}

internal sealed class ReportSettings
{
    public PaperSize Paper { get; init; }
}
