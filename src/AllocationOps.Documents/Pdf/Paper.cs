namespace AllocationOps.Documents.Pdf;

/// <summary>A finished file. Its warnings name any text that could not be printed properly.</summary>
internal sealed record Paper(string FileName, byte[] Bytes, IReadOnlyList<string> Warnings)
{
    public string MediaType => FileName.EndsWith(".xlsx", StringComparison.Ordinal)
        ? "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
        : "application/pdf";
}
