using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Operations.Reports;

internal static class ReserveWords
{
    /// <summary>For staff. Null if the run reserved nothing and was not told to release its reserve.</summary>
    public static string? Why(Run run, Formatter format) => Why(run.Reserved, run.ReserveBasis(), run.ReserveReleased, format);

    public static string? Why(Pounds reserved, ReserveBasis? basis, bool released, Formatter format)
    {
        if (released)
        {
            return "Staff released the reserve for this period, so no food is kept back for later ones.";
        }

        return reserved == Pounds.Zero || basis is null ? null
            : $"{format.Weight(reserved)} of food that keeps is reserved for the visits up to {format.Day(basis.Until)}. "
                + $"They need {format.RoundedWeight(basis.LaterNeed.Value)}, "
                + $"and about {format.RoundedWeight(basis.Expected.Value)} is usually donated in that time. "
                + $"With the reserve, an agency that has room can get about {Formatter.Percent(Math.Round(basis.Level, 2))} of its need "
                + $"now and at those visits, with {format.RoundedWeight(basis.Cushion.Value)} to spare in case less comes.";
    }
}
