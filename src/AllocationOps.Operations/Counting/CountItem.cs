using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Counting;

/// <summary>One line to count: a lot, or all lots of a product.</summary>
internal sealed record CountItem(string Product, Storage Storage, string Location, Pounds Expected, Pounds AwaitingPickup, Pounds? CasePounds)
{
    /// <summary>Null for a product.</summary>
    public string? Lot { get; init; }

    public Pounds OnHold { get; init; }

    public Pounds PastDate { get; init; }

    public string Name => Product.Length > 0 ? Product : "Assorted food";

    /// <summary>"1,200 lb (50 cases)".</summary>
    public string ExpectedInWords(Formatter format)
    {
        double? cases = CasePounds is { Hundredths: > 0 } each ? Math.Round(Expected.Value / each.Value, 1) : null;
        return format.Weight(Expected) + (cases is null ? "" : $" ({format.Number(cases)} {(cases == 1 ? "case" : "cases")})");
    }

    /// <summary>Why some of it may stand somewhere else: "300 lb awaiting pickup".</summary>
    public string Remarks(Formatter format)
    {
        (Pounds Pounds, string State)[] parts = [(AwaitingPickup, "awaiting pickup"), (OnHold, "on hold"), (PastDate, "past its date")];
        return string.Join(", ", parts.Where(part => part.Pounds > Pounds.Zero)
            .Select(part => $"{(part.Pounds == Expected ? "all" : format.Weight(part.Pounds))} {part.State}"));
    }
}
