using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Worker;

/// <summary>
/// A worker's name in Quartz's cluster: the first seat in its data folder that no living worker holds.
/// A restarted worker so gets its old name back, and Quartz frees its unfinished job at once instead of waiting to find it dead.
/// </summary>
internal sealed class ClusterSeat : IDisposable
{
    private readonly FileStream held;

    public ClusterSeat(Installation bank)
    {
        held = Enumerable.Range(1, int.MaxValue - 1).Select(seat => FileLock.TryTake(bank, $"seat-{seat}")).OfType<FileStream>().First();
        Name = $"{Environment.MachineName}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(held.Name)), 0, 6)}";
    }

    public string Name { get; }

    public void Dispose() => held.Dispose();
}
