namespace AllocationOps.Documents.Pdf;

/// <summary>A finished file. Its warnings name any text that could not be printed properly.</summary>
internal sealed record Paper(string FileName, byte[] Bytes, IReadOnlyList<string> Warnings)
{
    public string MediaType => Path.GetExtension(FileName) switch
    {
        ".xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        ".ics" => "text/calendar; charset=utf-8; method=PUBLISH",
        _ => "application/pdf",
    };
}
