using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class UpkeepWordings
{
    public static Wording Of(UpkeepRemedy remedy) => remedy switch
    {
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };
}
