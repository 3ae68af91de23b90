using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Spreadsheets;

internal static class BareWeights
{
    /// <summary>
    /// A weight in a message that leaves pounds unsaid, as in "demand 900 to 950".
    /// Where staff work in kilograms it names its unit, because JSON gives the same message in pounds.
    /// </summary>
    public static Message Bare(this Formatter format, Pounds weight) =>
        format.Unit == WeightUnit.Lb ? Message.Plain(format.Figure(weight)) : $"{weight}";
}
