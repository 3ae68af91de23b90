using AllocationOps.Data;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Scheduling;

public sealed class FileLockTests : IDisposable
{
    private readonly TestBank test = new(TestBank.OnSqlite);

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_lock_keeps_others_out_and_is_open_for_writing_as_NFS_requires()
    {
        using FileStream held = FileLock.TryTake(test.Bank, "job")!;

        Assert.True(held.CanWrite);
        Assert.Null(FileLock.TryTake(test.Bank, "job"));
        Assert.Null(FileLock.TryShare(test.Bank, "job"));
    }

    [Fact]
    public void A_shared_lock_keeps_out_only_a_sole_taker_and_is_open_only_for_reading()
    {
        using FileStream first = FileLock.TryShare(test.Bank, "job")!;
        using FileStream? second = FileLock.TryShare(test.Bank, "job");

        // On NFS and SMB, .NET takes no shared lock on a file that is open for writing.
        Assert.False(first.CanWrite);
        Assert.NotNull(second);
        Assert.Null(FileLock.TryTake(test.Bank, "job"));
    }
}
