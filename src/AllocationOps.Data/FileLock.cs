using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Data;

/// <summary>A lock that the operating system frees when its process dies, however it dies.</summary>
internal static class FileLock
{
    private const int WindowsSharingViolation = unchecked((int)0x80070020);

    /// <summary>EWOULDBLOCK, which .NET passes on as it is.</summary>
    private static readonly int UnixWouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public static string Folder(Installation bank) => Path.Combine(bank.Folder.Root, "locks");

    /// <summary>Null while someone else holds it. Throws if the lock would keep nobody out.</summary>
    public static FileStream? TryTake(Installation bank, string name)
    {
        string path = PathOf(bank, name);
        if (TryOpenAlone(path) is not FileStream held)
        {
            return null;
        }

        try
        {
            // .NET ignores a file system's refusal to lock, so the only proof is that a second taker is kept out.
            using FileStream? second = TryOpenAlone(path);
            return second is null ? held : throw NotHolding(bank, held);
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Any number may share a lock. Null while someone holds it alone.</summary>
    public static FileStream? TryShare(Installation bank, string name) => TryOpen(PathOf(bank, name), FileAccess.Read, FileShare.Read);

    /// <summary>Throws if locks in the data folder do not hold.</summary>
    public static void Verify(Installation bank)
    {
        // Being kept out by another process is proof too.
        using FileStream? probe = TryTake(bank, "probe");
    }

    private static string PathOf(Installation bank, string name) => Path.Combine(Directory.CreateDirectory(Folder(bank)).FullName, name);

    private static FileStream? TryOpenAlone(string path)
    {
        try
        {
            // NFS gives an exclusive lock only on a file that is open for writing.
            return TryOpen(path, FileAccess.ReadWrite, FileShare.None);
        }
        catch (UnauthorizedAccessException) when (File.Exists(path))
        {
            // Another account made the file. On a local disk, reading is enough.
            return TryOpen(path, FileAccess.Read, FileShare.None);
        }
    }

    private static FileStream? TryOpen(string path, FileAccess access, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException error) when (error.HResult == (OperatingSystem.IsWindows() ? WindowsSharingViolation : UnixWouldBlock))
        {
            return null;
        }
    }

    private static OperationException NotHolding(Installation bank, FileStream file)
    {
        string remedy = file.CanWrite
            ? "Keep the data folder on a local disk or on a share that supports locks, and unset DOTNET_SYSTEM_IO_DISABLEFILELOCKING."
            : $"Let \"{Environment.UserName}\" write to {file.Name}.";
        return new OperationException($"File locks do not hold in {Folder(bank)}, so two workers could send the same mail. {remedy}");
    }
}
