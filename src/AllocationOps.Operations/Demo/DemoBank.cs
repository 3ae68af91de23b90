using System.Text;
using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;
using Microsoft.Extensions.Logging.Abstractions;

namespace AllocationOps.Operations.Demo;

/// <summary>A sample food bank whose clock can be set, so that its history is made by the same operations as a real one's.</summary>
internal sealed class DemoBank
{
    public const string TimeZone = "America/New_York";

    private const string Actor = "demo";

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    private readonly SetClock clock = new();

    public DemoBank(DataFolder folder, string name, Cadence cadence)
    {
        folder.Create();
        var settings = new
        {
            FoodBank = new { Name = name, Address = "100 Sample Road, Dock 2", Contact = "orders@example.org", TimeZone },
            Schedule = new { Cadence = cadence.Name() },
            Mail = new { Transport = "folder", From = "orders@example.org", Staff = "staff@example.org" },
        };
        File.WriteAllText(folder.SettingsFile, JsonSerializer.Serialize(settings, Indented) + "\n");
        Bank = Open(folder, clock);
    }

    public Installation Bank { get; }

    /// <summary>The user's own variables are left out, so the demo reaches neither their mail server nor their database.</summary>
    public static Installation Open(DataFolder folder, TimeProvider time) => new(
        folder, new Dictionary<string, string> { ["ALLOCOPS_Mail__Transport"] = "folder", ["ALLOCOPS_Database__Provider"] = "sqlite" }, time, NullLoggerFactory.Instance);

    /// <summary>Sets the clock to the small hours of a day in the sample's time zone.</summary>
    public void GoTo(DateOnly day) => clock.Now = new DateTimeOffset(day, new TimeOnly(7, 0), TimeSpan.Zero);

    public void Import(ImportKind kind, string csv)
    {
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(csv));
        Importer.Import(Bank, new ImportRequest(kind, $"{kind.Name()}.csv", content, Actor));
    }

    /// <summary>As a manager would in the console, where they can then be turned off.</summary>
    public void TurnOnFairness()
    {
        FairnessChoice.Turn(Bank, choice => choice.CatchUp, on: true, Actor);
        FairnessChoice.Turn(Bank, choice => choice.Steady, on: true, Actor);
    }

    public Run Allocate(Period period, RunKind kind = RunKind.First, bool mail = false, params StaffChange[] changes) =>
        PeriodRunner.Run(Bank, new RunRequest(period, Actor) { Kind = kind, Mail = mail, Changes = changes }).Run;

    public void Record(IReadOnlyList<ReceiptEntry> receipts) => Receipts.Record(Bank, receipts, Actor);

    public Task WriteMailAsync(CancellationToken cancellation) => Postman.SendDueAsync(Bank, now: true, cancellation);

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
