using System.CommandLine;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Commands;

/// <summary>The options of "run" by which staff overrule the model.</summary>
internal sealed class StaffChangeOptions
{
    public Option<string[]> Pin { get; } = new("--pin") { Description = "Fix an agency's total, in the food bank's unit unless it names one (A007=200kg). The rest is solved again around it. May be repeated.", HelpName = "ID=AMOUNT" };

    public Option<string[]> LeaveOut { get; } = new("--leave-out") { Description = "Leave an agency out of this period. May be repeated.", HelpName = "ID" };

    public Option<string[]> Lift { get; } = new("--lift") { Description = "Take back an earlier --pin or --leave-out. May be repeated.", HelpName = "ID" };

    public Option<string?> Reason { get; } = new("--reason") { Description = "Why. Needed with --pin and --leave-out, and kept with the run.", HelpName = "TEXT" };

    public IReadOnlyList<StaffChange> Of(Invocation call)
    {
        (string[] pins, string[] leftOut, string reason) = (call.Get(Pin) ?? [], call.Get(LeaveOut) ?? [], call.Get(Reason) ?? "");
        if (pins.Length + leftOut.Length > 0 && string.IsNullOrWhiteSpace(reason))
        {
            throw new InputException($"Say why with --reason \"…\". It is kept with the run.");
        }

        return [.. pins.Select(pin => ParsePin(pin, reason, call.Bank.Format)), .. leftOut.Select(id => StaffChange.LeaveOut(id, reason)), .. (call.Get(Lift) ?? []).Select(StaffChange.Lift)];
    }

    private static StaffChange ParsePin(string text, string reason, Formatter format) => text.LastIndexOf('=') is int at and > 0
        ? StaffChange.Pin(text[..at], TypedPounds.Parse(text[(at + 1)..], "--pin", format), reason)
        : throw new InputException($"--pin: \"{text}\" does not give an agency and its {format.Units}. Write it as A007=500.");
}
