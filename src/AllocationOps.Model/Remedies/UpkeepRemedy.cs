using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern mail, access, the database and the worker.</summary>
internal abstract record UpkeepRemedy : Remedy
{
}
