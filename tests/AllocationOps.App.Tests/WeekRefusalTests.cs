using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

/// <summary>The commands that change a released week, given an unknown lot or agency, or more than was ever received.</summary>
public sealed class WeekRefusalTests : IDisposable
{
    private readonly TestBank test = new();

    public WeekRefusalTests()
    {
        test.AddAgency("A", 1000);
        test.AddAgency("B", 1000);
        test.AddLot("RICE", 300);
        test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData("adjust --agency A --lot NOPE --pounds 10 --reason Asked", "NOPE")]
    [InlineData("adjust --agency A --lot RICE --pounds 0 --lot NOPE --pounds 10 --reason Asked", "NOPE")]
    [InlineData("adjust --agency NOPE --lot RICE --pounds 10 --reason Asked", "NOPE")]
    [InlineData("adjust --agency A --lot RICE --pounds 160 --from NOPE --reason Asked", "NOPE")]
    [InlineData("adjust --agency A --lot RICE --pounds 301 --from B --reason Asked", "only 150")]
    [InlineData("handout A NOPE --pounds 10", "NOPE")]
    [InlineData("handout NOPE RICE --pounds 10", "NOPE")]
    [InlineData("handout A RICE --pounds 301", "300")]
    [InlineData("stock hold NOPE --reason Warm", "NOPE")]
    [InlineData("stock write-off RICE --pounds 301", "300")]
    [InlineData("recall RICE NOPE --reason Glass", "NOPE")]
    [InlineData("trace NOPE", "NOPE")]
    [InlineData("trace --agency NOPE", "NOPE")]
    public Task A_command_gets_exit_2_names_the_cause_and_changes_nothing(string command, string cause) => RefusedAsync(command.Split(' '), cause);

    [Theory]
    [InlineData("lot,pounds\nRICE,280\nNOPE,10\n", "NOPE")]
    [InlineData("product,pounds\nFood RICE,280\nNOPE,10\n", "NOPE")]
    [InlineData("lot,pounds\nRICE,3000\n", "only 300")]
    public Task So_does_a_count(string csv, string cause) => RefusedAsync(["import", "count", test.WriteFile("count.csv", csv)], cause);

    private async Task RefusedAsync(string[] command, string cause)
    {
        string before = Records();

        Outcome outcome = await test.Allocops(command);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
        Assert.Equal(before, Records());
    }

    private string Records() => test.Bank.Store.Read(db => JsonSerializer.Serialize(new
    {
        Lots = db.Lots.AsEnumerable().Select(lot => $"{lot.Received} {lot.Allocated} {lot.OnHand} {lot.Status}").ToList(),
        Runs = db.Runs.Count(),
        Ledger = db.StockEntries.Count(),
        Handouts = db.Handouts.Count(),
        Mail = db.Set<OutboxMessage>().Count(),
        Audit = db.Set<AuditEntry>().Count(),
    }));
}
