using System.CommandLine;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Backup;

namespace AllocationOps.App.Commands;

internal static class DatabaseCommands
{
    public static IEnumerable<Command> All() => [Backup(), Restore(), MoveToPostgres()];

    private static Verb Backup()
    {
        var file = new Argument<string>("FILE") { Description = "The file to write, or a folder in which to name it by the time." };
        var force = new Option<bool>("--force") { Description = "Replace the file if it exists." };
        return new Verb("backup", "Copy the SQLite database to one checked file. The worker may keep running.", "backup /mnt/usb/allocops.db") { file, force }.Does(call =>
        {
            BackupResult result = Backups.Save(call.Bank, Named(call, file), call.Get(force));
            call.Print(result, screen => screen.Line($"Backed up the database to {result.File} ({result.Bytes / 1e6:N1} MB)."));
        });
    }

    private static Verb Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A file that \"backup\" made, or one from the data folder's backups." };
        return new Verb("restore", "Check a backup and put it in place of the SQLite database, which is kept. Stop the worker first.", "restore /mnt/usb/allocops.db") { file }.Does(call =>
        {
            RestoreResult result = Restoring.Restore(call.Bank, Named(call, file), Invocation.Actor);
            call.Print(result, screen =>
            {
                screen.Line($"Restored {Words.Count(result.Agencies, "agency", "agencies")}, {Words.Count(result.Lots, "lot")} and {Words.Count(result.Runs, "run")} from {result.File}.");
                if (result.Replaced is not null)
                {
                    screen.Line($"The database that was there is kept as {result.Replaced}.");
                }
            });
            call.Warn(result.Warnings);
        });
    }

    private static Verb MoveToPostgres() => new Verb(
        "move-to-postgres",
        "Move the data folder's SQLite database, whole, into the empty PostgreSQL database that the settings name. Stop the worker first.",
        "move-to-postgres --data /var/lib/allocops").Does(call =>
    {
        MoveResult result = PostgresMove.Run(call.Bank, Invocation.Actor);
        call.Print(result, screen =>
        {
            screen.Table(["Table", ">Rows"], result.Tables.Select(table => new[] { table.Table, $"{table.Rows:N0}" }));
            screen.Line($"Moved {Words.Count(result.Tables.Sum(table => table.Rows), "row")} to {result.To}, and counted them there.");
            screen.Line($"The SQLite database is kept as {result.Kept}. From now on, make backups with pg_dump.");
        });
    });

    private static string Named(Invocation call, Argument<string> file) =>
        call.Required(file) is string path && !string.IsNullOrWhiteSpace(path) ? path : throw new InputException($"FILE is empty. Name the backup's file.");
}
