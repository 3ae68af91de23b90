using System.Diagnostics;

namespace AllocationOps.App.Pages.Shared;

/// <summary>Does slow reckoning in the background, two pieces at a time, and keeps the latest few answers. A page shows progress until its answer is ready.</summary>
internal sealed class Workbench(IHostApplicationLifetime host) : IDisposable
{
    private const int MostKept = 6;

    /// <summary>Long enough that a quick answer needs no second request.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(120);

    /// <summary>A failure stands long enough for a waiting page to reload and show it.</summary>
    private static readonly TimeSpan FailureStands = TimeSpan.FromSeconds(10);

    private readonly List<Work> recent = [];
    private readonly SemaphoreSlim turn = new(2);

    /// <summary>The answer, or null and the share that is done. A failure is thrown.</summary>
    /// <param name="key">Must differ whenever the answer would.</param>
    public async Task<(T? Answer, double Done)> AskAsync<T>(string key, Func<IProgress<double>, CancellationToken, T> reckon) where T : class
    {
        Work work = Find(key, reckon);
        await Task.WhenAny(work.Answer, Task.Delay(Patience));
        return (work.Answer is { IsCompleted: true, IsCanceled: false } ? (T)await work.Answer : null, work.Done);
    }

    public void Dispose()
    {
        recent.ForEach(work => work.Dispose());
        recent.Clear();
    }

    private Work Find(string key, Func<IProgress<double>, CancellationToken, object> reckon)
    {
        lock (recent)
        {
            Work work = recent.Find(other => other.Key == key && !other.IsWorthRetrying) ?? new Work(key, reckon, turn, host.ApplicationStopping);
            recent.Remove(work);
            recent.Add(work);
            if (recent.Count > MostKept)
            {
                recent[0].Dispose();
                recent.RemoveAt(0);
            }

            return work;
        }
    }

    private sealed class Work : IProgress<double>, IDisposable
    {
        private readonly CancellationTokenSource unwanted;
        private long endedAt;

        public Work(string key, Func<IProgress<double>, CancellationToken, object> reckon, SemaphoreSlim turn, CancellationToken stopping)
        {
            (Key, unwanted) = (key, CancellationTokenSource.CreateLinkedTokenSource(stopping));
            Answer = ReckonAsync(reckon, turn, unwanted.Token);
        }

        public string Key { get; }

        public Task<object> Answer { get; }

        public double Done { get; private set; }

        public bool IsWorthRetrying => Answer.IsFaulted && Stopwatch.GetElapsedTime(endedAt) > FailureStands;

        public void Report(double value) => Done = value;

        public void Dispose()
        {
            unwanted.Cancel();
            unwanted.Dispose();
        }

        private async Task<object> ReckonAsync(Func<IProgress<double>, CancellationToken, object> reckon, SemaphoreSlim turn, CancellationToken cancellation)
        {
            await turn.WaitAsync(cancellation);
            try
            {
                return await Task.Factory.StartNew(() => reckon(this, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            finally
            {
                endedAt = Stopwatch.GetTimestamp();
                turn.Release();
            }
        }
    }
}
