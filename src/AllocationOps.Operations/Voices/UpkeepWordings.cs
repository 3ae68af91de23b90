using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class UpkeepWordings
{
    public static Wording Of(UpkeepRemedy remedy) => remedy switch
    {
        UpkeepRemedy.FindAlert => new(
            "\"allocops doctor\" lists the open ones.",
            "The home page lists the open ones.")
        {
            Page = "/",
        },
        UpkeepRemedy.SeeMail => new("See \"allocops mail status\".", "See the Mail page.")
        {
            Page = "/mail",
        },
        UpkeepRemedy.SeeDelayedMail => new(
            "\"allocops mail status\" shows all that waits.",
            "The Mail page shows all that waits.")
        {
            Page = "/mail",
        },
        UpkeepRemedy.SendPausedMail => new(
            "\"allocops mail status\" shows what waits, and \"allocops mail send --now\" tries at once.",
            "The Mail page shows what waits, and a test message that gets through sets it going at once.")
        {
            Page = "/mail",
        },
        UpkeepRemedy.ResendFailedMail => new(
            "Correct the address if it is wrong, then run \"allocops mail resend\".",
            "Correct the address if it is wrong, then send it again from the Mail page.")
        {
            Page = "/mail",
        },
        UpkeepRemedy.ResendHeldMail => new(
            "\"allocops mail status\" lists them, and \"allocops mail resend\" sends them.",
            "The Mail page lists them, and can send them again.")
        {
            Page = "/mail",
        },
        UpkeepRemedy.FindRunToMail => new("\"allocops history\" lists the runs.", "The Runs page lists the runs.")
        {
            Page = "/runs",
        },
        UpkeepRemedy.FindAddresses => new(
            "\"allocops export agencies\" lists the ids and addresses.",
            "The Agencies page lists the ids and addresses.")
        {
            Page = "/agencies",
        },

        UpkeepRemedy.StartWorker => new(
            "Start it with \"allocops serve\".",
            "Ask whoever runs the server to start it."),
        UpkeepRemedy.CheckWorker => new(
            "Is \"allocops serve\" running?",
            "Ask whoever runs the server whether the worker is running."),
        UpkeepRemedy.RunSkippedPeriods => new(
            "Import what has come in since, and use \"allocops run\" for each period, "
                + "with --no-mail if agencies have been told already.",
            "Upload what has come in since, and make each period's run under Runs, "
                + "without mail if agencies have been told already.")
        {
            Page = "/runs",
        },

        UpkeepRemedy.BackUpByHand => new(
            "Once the cause is put right, make a backup with \"allocops backup FILE\".",
            "Ask whoever runs the server to put the cause right, and then to make a backup."),
        UpkeepRemedy.ReplaceBackup => new("Choose another name, or replace it with --force.", "Choose another name."),
        UpkeepRemedy.NameRealBackup => new(
            "Name a file that \"allocops backup\" made.",
            "Choose a file that was made as a backup."),
        UpkeepRemedy.RestoreNewestBackup => new(
            "Stop the worker and bring back the newest file in the backups folder with \"allocops restore FILE\".",
            "Ask whoever runs the server to restore the newest backup."),
        UpkeepRemedy.RestoreBackup(string file) => new(
            $"Bring back the newest backup, {file}, with \"allocops restore FILE\".",
            $"Ask whoever runs the server to restore the newest backup, {file}."),
        UpkeepRemedy.MoveUnusedDatabase => new(
            "Move it with \"allocops move-to-postgres\", or take it out of the folder.",
            "Ask whoever runs the server to move it to PostgreSQL, or take it out of the folder."),

        // Only the command line chooses the data folder.
        UpkeepRemedy.NameFolder => new("Give --data a folder.", ""),
        UpkeepRemedy.NameEmptyFolder => new("Give --data a new or empty folder.", ""),
        UpkeepRemedy.NameFolderToBackUp => new("Name the right folder with --data.", ""),
        UpkeepRemedy.NameFolderToMove => new("If it has not been moved already, name its folder with --data.", ""),
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
