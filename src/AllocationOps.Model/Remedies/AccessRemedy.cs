using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern users and API tokens.</summary>
internal abstract record AccessRemedy : Remedy
{
    internal sealed record ListUsers : AccessRemedy;

    internal sealed record ListTokens : AccessRemedy;
}
