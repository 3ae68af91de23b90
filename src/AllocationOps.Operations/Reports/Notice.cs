using AllocationOps.Model;

namespace AllocationOps.Operations.Reports;

internal enum NoticeKind
{
    First,
    Revised,
    Cancelled,
    Draft,
}

/// <summary>What a paper is to its reader, which depends on what that reader was told before. A top-up is a revision.</summary>
/// <param name="Told">The pounds that the agency was last told of, where known.</param>
internal sealed record Notice(NoticeKind Kind, Pounds? Told = null)
{
    public static readonly Notice First = new(NoticeKind.First);
    public static readonly Notice Cancelled = new(NoticeKind.Cancelled);
    public static readonly Notice Draft = new(NoticeKind.Draft);

    public static Notice Revised(Pounds? told = null) => new(NoticeKind.Revised, told);
}
