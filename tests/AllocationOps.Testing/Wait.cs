using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace AllocationOps.Testing;

internal static class Wait
{
    /// <summary>The limit only ends a test that would hang, so it is far more than a busy machine needs.</summary>
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static async Task Until(Func<bool> condition, Action? meanwhile = null, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(20))
        {
            if (waited.Elapsed > Limit)
            {
                throw new TimeoutException($"This never came true: {what}");
            }

            meanwhile?.Invoke();
        }
    }
}
