using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>The next steps around a stock count.</summary>
internal abstract record CountRemedy : Remedy
{
    internal sealed record ImportAsCount : CountRemedy;

    internal sealed record PostAgain : CountRemedy;

    internal sealed record RecordReceiptsFirst : CountRemedy;

    internal sealed record AddDonation : CountRemedy;
}
