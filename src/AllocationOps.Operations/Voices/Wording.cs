namespace AllocationOps.Operations.Voices;

/// <summary>One remedy as each front end puts it, in whole sentences. An empty text leaves the remedy out there.</summary>
internal sealed record Wording(string CommandLine, string Console)
{
    /// <summary>Null where the API has no way of its own, so that its caller is told the command.</summary>
    public string? Api { get; init; }

    /// <summary>Null where the console's words also suit a reader who is not yet looking at it.</summary>
    public string? Mail { get; init; }

    /// <summary>The console's page for it, to which a mail links.</summary>
    public string? Page { get; init; }
}
