using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using Microsoft.Data.Sqlite;

namespace AllocationOps.Data;

internal enum BackupKind
{
    AfterRun,
    BeforeUpgrade,
    BeforeRestore,
    BeforeMove,
    Damaged,
}

internal sealed record BackupResult(string File, long Bytes);

/// <summary>Copies of the SQLite database, taken while it is in use. PostgreSQL has pg_dump.</summary>
internal static class Backups
{
    public static string Folder(Installation bank) => Path.Combine(bank.Folder.Root, "backups");

    /// <summary>Given a folder, it names the file by the time.</summary>
    public static BackupResult Save(Installation bank, string path, bool replace)
    {
        SqliteEngine live = Live(bank, "Back it up with pg_dump");
        if (!live.Exists)
        {
            throw new InputException($"There is no database to back up in {bank.Folder.Root}. {new UpkeepRemedy.NameFolderToBackUp()}");
        }

        string file = Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? FreeName(bank, Path.GetFullPath(path), "allocops") : Path.GetFullPath(path);
        RefuseLiveFile(bank, file);
        if (File.Exists(file) && !replace)
        {
            throw new InputException($"{file} exists already. {new UpkeepRemedy.ReplaceBackup()}");
        }

        Copy(live, file);
        return new BackupResult(file, new FileInfo(file).Length);
    }

    public static void AfterScheduledRun(Installation bank)
    {
        if (bank.Settings.Database.KeepBackups > 0)
        {
            Rotate(bank, BackupKind.AfterRun);
        }
    }

    public static void BeforeUpgrade(Installation bank) => Rotate(bank, BackupKind.BeforeUpgrade);

    /// <summary>Newest first.</summary>
    public static List<string> Kept(Installation bank, BackupKind kind) => Directory.Exists(Folder(bank))
        ? [.. Directory.GetFiles(Folder(bank), $"{kind.Name()}-????????T??????Z*.db").OrderByDescending(Path.GetFileNameWithoutExtension, StringComparer.Ordinal)]
        : [];

    public static string NextFile(Installation bank, BackupKind kind) => FreeName(bank, Directory.CreateDirectory(Folder(bank)).FullName, kind.Name());

    public static SqliteEngine Live(Installation bank, string onPostgres) => bank.Store.Engine as SqliteEngine
        ?? throw new InputException($"This food bank's database is on PostgreSQL. {onPostgres}, as docs/database.md shows.");

    public static void RefuseLiveFile(Installation bank, string file)
    {
        if (DatabaseFiles.Of(Resolved(bank.Folder.DatabaseFile)).Contains(Resolved(file), StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException($"{file} is the database in use. Name another file.");
        }
    }

    /// <summary>The full path with its symbolic links followed.</summary>
    private static string Resolved(string path) =>
        Path.GetDirectoryName(path) is not string folder ? path
        : new FileInfo(Path.Combine(Resolved(folder), Path.GetFileName(path))) is var file && file.LinkTarget is null ? file.FullName
        : Resolved(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);

    /// <summary>Older copies go only once the new one has passed its check, so damage never pushes out the last good copy.</summary>
    private static void Rotate(Installation bank, BackupKind kind)
    {
        if (bank.Store.Engine is not SqliteEngine { Exists: true } live)
        {
            return;
        }

        string file = NextFile(bank, kind);
        Copy(live, file);
        foreach (string old in Kept(bank, kind).Except([file]).Skip(bank.Settings.Database.KeepBackups - 1))
        {
            File.Delete(old);
        }
    }

    private static void Copy(SqliteEngine live, string file) => live.Explaining(() =>
    {
        using SqliteConnection source = live.Open();
        return DatabaseFiles.Copy(source, file);
    });

    private static string FreeName(Installation bank, string folder, string prefix) => Enumerable.Range(1, int.MaxValue)
        .Select(count => Path.Combine(folder, $"{prefix}-{bank.UtcNow:yyyyMMdd'T'HHmmss'Z'}{(count == 1 ? "" : $"-{count:000}")}.db"))
        .First(file => !File.Exists(file));
}
