using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>Remedies that concern reading a file or a form's rows.</summary>
internal abstract record ImportRemedy : Remedy
{
}
