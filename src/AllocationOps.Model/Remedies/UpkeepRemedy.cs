using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern alerts, mail, the worker, the database and the data folder.</summary>
internal abstract record UpkeepRemedy : Remedy
{
    internal sealed record FindAlert : UpkeepRemedy;

    internal sealed record SeeMail : UpkeepRemedy;

    internal sealed record SeeDelayedMail : UpkeepRemedy;

    internal sealed record SendPausedMail : UpkeepRemedy;

    internal sealed record ResendFailedMail : UpkeepRemedy;

    internal sealed record ResendHeldMail : UpkeepRemedy;

    internal sealed record FindRunToMail : UpkeepRemedy;

    internal sealed record FindAddresses : UpkeepRemedy;

    internal sealed record StartWorker : UpkeepRemedy;

    internal sealed record CheckWorker : UpkeepRemedy;

    internal sealed record RunSkippedPeriods : UpkeepRemedy;

    internal sealed record BackUpByHand : UpkeepRemedy;

    internal sealed record ReplaceBackup : UpkeepRemedy;

    internal sealed record NameRealBackup : UpkeepRemedy;

    internal sealed record RestoreNewestBackup : UpkeepRemedy;

    internal sealed record RestoreBackup(string File) : UpkeepRemedy;

    internal sealed record MoveUnusedDatabase : UpkeepRemedy;

    internal sealed record NameFolder : UpkeepRemedy;

    internal sealed record NameEmptyFolder : UpkeepRemedy;

    internal sealed record NameFolderToBackUp : UpkeepRemedy;

    internal sealed record NameFolderToMove : UpkeepRemedy;
}
