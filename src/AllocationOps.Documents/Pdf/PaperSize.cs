namespace AllocationOps.Documents.Pdf;

internal enum PaperSize
{
    Letter,
    A4,
}
