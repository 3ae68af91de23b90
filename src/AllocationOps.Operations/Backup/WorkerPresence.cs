using AllocationOps.Data;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Backup;

/// <summary>A lock that running workers share, and that is needed alone to replace the database under them.</summary>
internal sealed class WorkerPresence(Installation bank) : IDisposable
{
    private const string LockName = "workers";

    private readonly FileStream held = FileLock.TryShare(bank, LockName)
        ?? throw new OperationException($"The database is being restored or moved. Start the worker when that has finished.");

    /// <summary>No worker starts until the result is disposed of.</summary>
    public static FileStream Exclude(Installation bank) => FileLock.TryTake(bank, LockName)
        ?? throw new InputException($"The worker is running on {bank.Folder.Root}, so nothing was changed. Stop it, try again, and then start it.");

    public void Dispose() => held.Dispose();
}
