using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace AllocationOps.Operations.Alerting;

/// <summary>Spans and counters. They cost nothing until the host exports them, and carry no names or addresses.</summary>
internal static class Telemetry
{
    public const string Name = "AllocationOps";

    public static readonly ActivitySource Spans = new(Name);

    private static readonly Meter Meter = new(Name);

    public static readonly Counter<long> Mail = Meter.CreateCounter<long>("allocops.mail.attempts", "{message}");
    public static readonly Counter<long> Firings = Meter.CreateCounter<long>("allocops.firings", "{firing}");
    public static readonly Counter<long> InboxFiles = Meter.CreateCounter<long>("allocops.inbox.files", "{file}");

    public static void Count(this Counter<long> counter, string outcome) => counter.Add(1, KeyValuePair.Create("outcome", (object?)outcome));
}
