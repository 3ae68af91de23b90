using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Scheduling;

/// <summary>Finds the inbox's files and tells when each is whole. File times and waits are by the machine's clock, as the writer's are.</summary>
internal static class InboxFiles
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(4);

    /// <summary>For a text file that stops in the middle of a line, where "12" may be half of "1200".</summary>
    private static readonly TimeSpan LongQuiet = TimeSpan.FromSeconds(15);

    private static readonly string[] Unfinished = [".tmp", ".part", ".partial", ".filepart", ".crdownload"];

    /// <summary>Waits until no file has changed for a few seconds, or for Schedule:InboxWaitSeconds.</summary>
    public static (List<FileInfo> Whole, List<FileInfo> Changing) Settle(Installation bank, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        var firstSeen = new Dictionary<(string Name, long Length, DateTime Written), TimeSpan>();

        bool IsWhole(FileInfo file)
        {
            // A network share's clock may be ahead of ours, so time spent watching the file counts too.
            firstSeen.TryAdd(Stamp(file), waited.Elapsed);
            TimeSpan[] unchanged = [waited.Elapsed - firstSeen[Stamp(file)], DateTime.UtcNow - file.LastWriteTimeUtc];
            return QuietNeeded(file) is TimeSpan needed && unchanged.Max() >= needed;
        }

        while (true)
        {
            ILookup<bool, FileInfo> files = Directory.CreateDirectory(bank.Folder.Inbox).EnumerateFiles().Where(IsWanted)
                .OrderBy(file => file.LastWriteTimeUtc).ThenBy(file => file.Name, StringComparer.Ordinal).ToLookup(IsWhole);
            if (!files[false].Any() || waited.Elapsed.TotalSeconds >= bank.Settings.Schedule.InboxWaitSeconds)
            {
                return ([.. files[true]], [.. files[false]]);
            }

            cancellation.WaitHandle.WaitOne(250);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    public static bool HasChanged(FileInfo asSeen) => new FileInfo(asSeen.FullName) is var now && (!now.Exists || Stamp(now) != Stamp(asSeen));

    private static (string, long, DateTime) Stamp(FileInfo file) => (file.Name, file.Length, file.LastWriteTimeUtc);

    /// <summary>Excel's lock files start with "~$" and LibreOffice's with ".~lock".</summary>
    private static bool IsWanted(FileInfo file) =>
        file.Exists && file.Name[0] is not ('~' or '.') && file.Name.ToLowerInvariant() is not ("thumbs.db" or "desktop.ini")
        && !Unfinished.Contains(file.Extension, StringComparer.OrdinalIgnoreCase);

    /// <summary>Null while another program holds the file for writing.</summary>
    private static TimeSpan? QuietNeeded(FileInfo file)
    {
        try
        {
            using FileStream stream = file.OpenRead();
            if (stream.Length == 0)
            {
                return LongQuiet;
            }

            stream.Seek(-1, SeekOrigin.End);
            return stream.ReadByte() == '\n' || file.Extension.StartsWith(".xls", StringComparison.OrdinalIgnoreCase) ? Quiet : LongQuiet;
        }
        catch (UnauthorizedAccessException)
        {
            // Waiting will not help, and the import will say why.
            return TimeSpan.Zero;
        }
        catch (IOException)
        {
            return null;
        }
    }
}
