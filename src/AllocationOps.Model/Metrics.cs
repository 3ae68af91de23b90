namespace AllocationOps.Model;

/// <summary>How an allocation performs. Efficiency is null when there was no supply.</summary>
internal sealed record Metrics(double? Efficiency, double Equity, double Utiloquity, double PeopleEquity, Inequity Inequity);

internal sealed record Inequity(Spread FillRates, Spread Utilizations);

/// <summary>The five measures of how unequal a set of ratios is. All are 0 for equal ratios.</summary>
internal sealed record Spread(double Gini, double CoefficientOfVariation, double Variance, double MeanAbsoluteDeviation, double Range);
