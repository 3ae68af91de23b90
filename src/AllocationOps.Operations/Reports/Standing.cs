using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Reports;

/// <summary>What the papers of a run that is not in force say about that.</summary>
internal sealed record Standing(string Stamp, string Headline, string Text)
{
    /// <summary>Null for a released run.</summary>
    public static Standing? Of(Run run, Notice? notice = null) => (run.Status, notice?.Kind) switch
    {
        (RunStatus.Cancelled, _) when run.ReleasedAt is null =>
            new("CANCELLED", "Cancelled draft", "This draft was never released. Do not pick or collect food from it."),
        (RunStatus.Cancelled, _) or (_, NoticeKind.Cancelled) =>
            new("CANCELLED", "Cancelled", "This allocation was cancelled. Do not pick or collect food from it. Food already collected may be kept."),
        (RunStatus.Superseded, _) =>
            new("SUPERSEDED", "Superseded by a later revision", "This paper is out of date. Pick and collect food only from the latest one."),
        (RunStatus.Draft, _) or (_, NoticeKind.Draft) =>
            new("DRAFT", "Draft, awaiting approval", "These amounts may still change. Do not pick or collect food from this paper."),
        _ => null,
    };
}
