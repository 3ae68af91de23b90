namespace AllocationOps.Operations.Reports;

internal enum Paper
{
    Letter,
    A4,
}

internal sealed class ReportSettings
{
    public Paper Paper { get; init; }
}
