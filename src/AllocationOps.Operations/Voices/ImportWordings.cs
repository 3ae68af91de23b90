using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class ImportWordings
{
    public static Wording Of(ImportRemedy remedy) => remedy switch
    {
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
