using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>What the papers of a run that is not in force say about that.</summary>
internal sealed record Standing(string Stamp, string Headline, string Text)
{
    /// <summary>In English, for staff.</summary>
    public static Standing? Of(Run run) => Of(run, null, Localizer.English(Formatter.InPounds));

    /// <summary>Null for a released run.</summary>
    public static Standing? Of(Run run, Notice? notice, Localizer text) => (run.Status, notice?.Kind) switch
    {
        (RunStatus.Cancelled, _) when run.ReleasedAt is null =>
            new(text["standing.cancelledStamp"], text["standing.cancelledDraft"], text["standing.cancelledDraftText"]),
        (RunStatus.Cancelled, _) or (_, NoticeKind.Cancelled) =>
            new(text["standing.cancelledStamp"], text["standing.cancelled"], text["standing.cancelledText"]),
        (RunStatus.Superseded, _) =>
            new(text["standing.supersededStamp"], text["standing.superseded"], text["standing.supersededText"]),
        (RunStatus.Draft, _) or (_, NoticeKind.Draft) =>
            new(text["standing.draftStamp"], text["standing.draft"], text["standing.draftText"]),
        _ => null,
    };
}
