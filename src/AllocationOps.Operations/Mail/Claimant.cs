using System.Diagnostics;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Mail;

/// <summary>One sender's name on the rows that it claims. It holds a lock file, by which others on its machine can tell that it has died.</summary>
internal sealed class Claimant : IDisposable
{
    private const string LockPrefix = "sender-";

    /// <summary>For a sender on another machine: longer than any one attempt can take.</summary>
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(15);

    private readonly FileStream alive;

    public Claimant(Installation bank)
    {
        string lockName = LockPrefix + Guid.NewGuid().ToString("N");
        alive = FileLock.TryTake(bank, lockName) ?? throw new IOException($"A lock file could not be taken in {FileLock.Folder(bank)}.");
        Name = $"{lockName} {Environment.ProcessId} {Environment.MachineName}";
    }

    public string Name { get; }

    public static bool HasGone(Installation bank, OutboxMessage claimed)
    {
        if (claimed.ClaimedBy?.Split(' ', 3) is [string lockName, string processId, string machine])
        {
            if (File.Exists(Path.Combine(FileLock.Folder(bank), lockName)))
            {
                using FileStream? freed = FileLock.TryTake(bank, lockName);
                return freed is not null;
            }

            // It used another data folder.
            if (machine == Environment.MachineName && !IsRunning(int.Parse(processId)))
            {
                return true;
            }
        }

        return claimed.TriedAt < bank.UtcNow - Lease;
    }

    /// <summary>Deletes the lock files that dead senders left, once the lease has made them needless.</summary>
    public static void Sweep(Installation bank)
    {
        DirectoryInfo folder = Directory.CreateDirectory(FileLock.Folder(bank));
        foreach (FileInfo file in folder.EnumerateFiles(LockPrefix + "*").Where(file => file.LastWriteTimeUtc < bank.UtcNow.AddDays(-1)))
        {
            if (FileLock.TryTake(bank, file.Name) is FileStream freed)
            {
                freed.Dispose();
                file.Delete();
            }
        }
    }

    /// <summary>Called once it holds no rows. Otherwise the file stays, unlocked, to show that they are abandoned.</summary>
    public void Retire()
    {
        alive.Dispose();
        File.Delete(alive.Name);
    }

    public void Dispose() => alive.Dispose();

    private static bool IsRunning(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
