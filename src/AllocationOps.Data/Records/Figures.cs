using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Data.Records;

/// <summary>What an agency needs and can handle, each <see cref="Per"/>. Null is "not stated".</summary>
internal abstract class Figures
{
    public Pounds? Demand { get; set; }

    /// <summary>People in need. Used only where no demand is stated.</summary>
    public double? People { get; set; }

    public Pounds? Capacity { get; set; }

    public Pounds? Refrigerated { get; set; }

    public Pounds? Frozen { get; set; }

    public required Basis Per { get; set; }

    public string LimitsAsText() => $"{Capacity}|{Refrigerated}|{Frozen}|{Per.Unit()}";
}
