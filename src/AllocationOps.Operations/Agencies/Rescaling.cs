using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Agencies;

/// <summary>Restates an agency's figures on another basis. A visit counts for the usual gap between its visits.</summary>
internal readonly record struct Rescaling(Agency Agency, Cadence Schedule, Basis From, Basis To)
{
    public Pounds? Of(Pounds? amount) => amount is Pounds stated ? Pounds.Of(stated.Hundredths / 100m * Days(To) / Days(From)) : null;

    /// <summary>Cold space as stated is also the most at one visit, so it stays as it is to or from that basis.</summary>
    public Pounds? OfColdSpace(Pounds? amount) => From == Basis.Visit || To == Basis.Visit ? amount : Of(amount);

    public static decimal DaysIn(Basis basis, Agency agency, Cadence schedule) =>
        basis.Cadence?.NominalDays() ?? UsualDays.Of(agency).MeanGap() ?? schedule.NominalDays();

    private decimal Days(Basis basis) => DaysIn(basis, Agency, Schedule);
}
