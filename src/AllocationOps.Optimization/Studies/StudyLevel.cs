using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

/// <summary>The paper's experiments at one level of variability: of one draw, or the mean of many.</summary>
/// <param name="Tries">Draws made for each one that was constrained, and so kept.</param>
/// <param name="Deviation">The standard deviation of demand between agencies, in pounds.</param>
/// <param name="Ours">From θ^L to θ^U.</param>
/// <param name="Pick">The benchmark as GLOP solves it, from K = 0 to K^U.</param>
/// <param name="Narrowest">The benchmark's optima with the narrowest range of fill rates.</param>
internal sealed record StudyLevel(
    double Tries,
    double Deviation,
    double ThetaLower,
    double ThetaUpper,
    double KUpper,
    IReadOnlyList<Metrics> Ours,
    IReadOnlyList<Metrics> Pick,
    IReadOnlyList<Metrics> Narrowest,
    Lead OverPick,
    Lead OverNarrowest,
    Metrics NoWaste,
    Metrics ProRata,
    IReadOnlyList<PricePoint> BySupply,
    IReadOnlyList<PricePoint> ByCapacity)
{
    /// <summary>The mean with one more draw, which makes so many in all.</summary>
    public StudyLevel With(StudyLevel draw, int count)
    {
        double Mean(double old, double added) => old + ((added - old) / count);

        Spread Spreads(Spread a, Spread b) => new(
            Mean(a.Gini, b.Gini),
            Mean(a.CoefficientOfVariation, b.CoefficientOfVariation),
            Mean(a.Variance, b.Variance),
            Mean(a.MeanAbsoluteDeviation, b.MeanAbsoluteDeviation),
            Mean(a.Range, b.Range));

        Metrics Scores(Metrics a, Metrics b) => new(
            Mean(a.Efficiency ?? 0, b.Efficiency ?? 0),
            Mean(a.Equity, b.Equity),
            Mean(a.Utiloquity, b.Utiloquity),
            Mean(a.PeopleEquity, b.PeopleEquity),
            new Inequity(Spreads(a.Inequity.FillRates, b.Inequity.FillRates), Spreads(a.Inequity.Utilizations, b.Inequity.Utilizations)));

        Lead Leads(Lead a, Lead b) =>
            new(Mean(a.Efficiency, b.Efficiency), Mean(a.EfficiencyHolds, b.EfficiencyHolds),
                Mean(a.Utiloquity, b.Utiloquity), Mean(a.UtiloquityHolds, b.UtiloquityHolds));

        PricePoint Points(PricePoint a, PricePoint b) => new(
            a.Factor,
            Mean(a.Constrained, b.Constrained),
            new Prices(Mean(a.Prices.Ends, b.Prices.Ends), Mean(a.Prices.NoWaste, b.Prices.NoWaste), Mean(a.Prices.Steps, b.Prices.Steps)));

        return new StudyLevel(
            Mean(Tries, draw.Tries),
            Mean(Deviation, draw.Deviation),
            Mean(ThetaLower, draw.ThetaLower),
            Mean(ThetaUpper, draw.ThetaUpper),
            Mean(KUpper, draw.KUpper),
            [.. Ours.Zip(draw.Ours, Scores)],
            [.. Pick.Zip(draw.Pick, Scores)],
            [.. Narrowest.Zip(draw.Narrowest, Scores)],
            Leads(OverPick, draw.OverPick),
            Leads(OverNarrowest, draw.OverNarrowest),
            Scores(NoWaste, draw.NoWaste),
            Scores(ProRata, draw.ProRata),
            [.. BySupply.Zip(draw.BySupply, Points)],
            [.. ByCapacity.Zip(draw.ByCapacity, Points)]);
    }
}

/// <param name="Factor">What the supply, or every capacity, was multiplied by.</param>
/// <param name="Constrained">The share of the draws that are still constrained there.</param>
internal sealed record PricePoint(double Factor, double Constrained, Prices Prices);
