using System.Data.Common;
using System.Runtime.Versioning;
using AllocationOps.Data.Engines;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace AllocationOps.Data;

/// <summary>Work on SQLite databases as whole files.</summary>
internal static class DatabaseFiles
{
    private const string Unfinished = ".allocops-partial-";

    /// <summary>The database, last, and the files that SQLite keeps beside it.</summary>
    public static string[] Of(string file) => [$"{file}-journal", $"{file}-shm", $"{file}-wal", file];

    public static void Delete(string file) => Array.ForEach(Of(file), File.Delete);

    /// <summary>A name for work in progress. What killed processes left in the folder is cleared away.</summary>
    public static string Temporary(string folder)
    {
        foreach (FileInfo left in Directory.CreateDirectory(folder).GetFiles($"{Unfinished}*").Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-12)))
        {
            left.Delete();
        }

        return Path.Combine(folder, $"{Unfinished}{Guid.NewGuid():N}");
    }

    /// <summary>Writes one snapshot to a file that stands alone. The name appears only when the copy is checked and on the disk.</summary>
    public static string Copy(SqliteConnection source, string file)
    {
        string partial = CreateTemporary(Path.GetDirectoryName(file)!);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                KeepAsPrivate(source.DataSource, partial);
            }

            using (SqliteConnection copy = new SqliteEngine(partial, waitSeconds: 1, pooled: false).Open())
            {
                source.BackupDatabase(copy);
                copy.Execute("PRAGMA journal_mode = DELETE");
                if (!IsSound(copy))
                {
                    throw new DamagedDatabaseException(source.DataSource);
                }
            }

            File.Move(partial, file, overwrite: true);
            return file;
        }
        catch (SqliteException error) when (SqliteEngine.Code(error) is SQLITE_FULL or SQLITE_IOERR)
        {
            throw new OperationException($"The backup {file} could not be written. Check that its disk has free space. The database is unchanged.", error);
        }
        finally
        {
            Delete(partial);
        }
    }

    /// <summary>Reads every page, and checks each index and constraint.</summary>
    public static bool IsSound(DbConnection connection)
    {
        using DbCommand check = connection.Command("PRAGMA integrity_check(1)");
        return check.ExecuteScalar() is "ok";
    }

    /// <summary>Waits until no other process has the database open, and keeps all of them out until the connection is closed.</summary>
    public static SqliteConnection OpenAlone(Installation bank)
    {
        var live = new SqliteEngine(bank.Folder.DatabaseFile, bank.Settings.Database.WaitSeconds);
        live.Disconnect();
        SqliteConnection connection = new SqliteEngine(live.Place, bank.Settings.Database.WaitSeconds, pooled: false).Open();
        try
        {
            connection.Execute("PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    private static string CreateTemporary(string folder)
    {
        try
        {
            using FileStream made = File.Create(Temporary(folder));
            return made.Name;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OperationException($"Nothing can be written in {folder}. Check that it is a folder with free space, which \"{Environment.UserName}\" may change.", error);
        }
    }

    [UnsupportedOSPlatform("windows")]
    private static void KeepAsPrivate(string original, string copy)
    {
        try
        {
            File.SetUnixFileMode(copy, File.GetUnixFileMode(original) | UnixFileMode.UserWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A memory stick or a Windows share has no modes to set.
        }
    }
}
