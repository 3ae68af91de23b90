using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern runs, stock, agencies and analysis.</summary>
internal abstract record RunRemedy : Remedy
{
    internal sealed record FindLot : RunRemedy;
}
