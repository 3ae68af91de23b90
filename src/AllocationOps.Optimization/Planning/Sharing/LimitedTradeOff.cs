using System.Globalization;
using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>Every policy over the network, where storage, eligibility, pins or kept food rule out the plain model's answers.</summary>
internal sealed class LimitedTradeOff : ITradeOff
{
    /// <summary>Fill rates and θs this close, relatively, are one.</summary>
    private const double Same = 1e-9;

    /// <summary>How far from a vertex, relatively, its edges are probed.</summary>
    private const double Beside = 1e-8;

    private const int ThetaStops = 6;
    private const int WasteStops = 12;

    private readonly Situation situation;
    private readonly CeilingCurve curve;
    private readonly Recipient[] sharing;

    /// <summary>The maximum flow whose fill rates are lexicographically max-min.</summary>
    private readonly double[] noWaste;
    private readonly double equitableCeiling;
    private readonly double noWasteCeiling;
    private readonly Lazy<double[]> efficient;
    private readonly Lazy<double> thetaLower;
    private readonly Lazy<double> thetaUpper;

    public LimitedTradeOff(Network network)
    {
        situation = network.Situation;
        curve = new CeilingCurve(network);
        sharing = [.. situation.Recipients.Where(who => !who.IsFixed)];
        Claim[] claims =
        [
            .. situation.Recipients.Select(who => new Claim(who, who.IsFixed ? Claim.First : 1, who.Demand, who.Kept, who.Room, who.StorageRoom)),
        ];
        noWaste = new FairFlow(network, claims, situation.Free).Amounts;
        Pins.RequireMet(situation, noWaste);
        equitableCeiling = sharing.Select(who => who.FillRate(noWaste[who.Index])).DefaultIfEmpty().Min();
        noWasteCeiling =
            sharing.Where(who => noWaste[who.Index] > Same * who.Kept).Select(who => who.FillRate(noWaste[who.Index])).Append(equitableCeiling).Max();
        efficient = new(() => curve.At(1).Added);
        thetaLower = new(() => IsLevel ? 0 : curve.ThetaAt(EfficientCeiling - Step));
        thetaUpper = new(() => IsLevel ? 0 : Math.Max(ThetaLower, curve.ThetaAt(equitableCeiling + Step)));
    }

    public Regime Regime =>
        sharing.All(who => noWaste[who.Index] >= who.Room * (1 - Same)) && (!IsLevel || noWaste.Sum() < situation.Free.Sum() * (1 - Same))
            ? Regime.Abundant
        : IsLevel ? Regime.Utopian
        : Regime.Constrained;

    public double ThetaLower => thetaLower.Value;

    public double ThetaUpper => thetaUpper.Value;

    /// <summary>One fill rate ships all that can be shipped, so there is nothing to trade off.</summary>
    private bool IsLevel => noWasteCeiling <= equitableCeiling * (1 + Same);

    private double EfficientCeiling => sharing.Max(who => who.FillRate(efficient.Value[who.Index]));

    private double Step => Math.Min(Beside * EfficientCeiling, (EfficientCeiling - equitableCeiling) / 2);

    public Shares Solve(Policy policy)
    {
        if (policy.Kind is PolicyKind.Theta or PolicyKind.Position)
        {
            double theta = policy.Kind == PolicyKind.Theta ? policy.Value : ThetaLower + (policy.Value * (ThetaUpper - ThetaLower));
            return AtTheta(theta) with { Optimal = () => new Optimality(theta, theta, theta) };
        }

        return policy.Kind switch
        {
            _ when IsLevel => Lowered(noWasteCeiling),
            PolicyKind.NoWaste => Lowered(noWasteCeiling),
            PolicyKind.Efficient => SharesOf(efficient.Value, EfficientCeiling),
            PolicyKind.Equitable => Lowered(equitableCeiling),
            PolicyKind.MaxWaste => Lowered(LowestShipping((1 - policy.Value) * Shipped(noWasteCeiling))),
            _ => Lowered(HighestWithEquity(policy.Value)),
        };
    }

    public IReadOnlyList<Stop> Stops(Action<double>? progress)
    {
        Stop[] landmarks =
        [
            .. new[] { Policy.Efficient, Policy.NoWaste, Policy.Equitable }.Select(policy => new Stop(policy, [policy.ToString()], Solve(policy))),
        ];
        List<Stop> stops = IsLevel ? [.. landmarks]
            : [landmarks[0], .. StopsFavouringSmallAgencies(progress), landmarks[1], .. StopsHoldingFoodBack(), landmarks[2]];
        for (int i = stops.Count - 1; i > 0; i--)
        {
            (Stop before, Stop after) = (stops[i - 1], stops[i]);
            if (sharing.All(who => Math.Abs(before.Shares.Added[who.Index] - after.Shares.Added[who.Index]) <= Same * who.Demand))
            {
                Stop named = before.Policy == Policy.NoWaste || after.Landmarks.Count == 0 ? before : after;
                stops[i - 1] = named with { Landmarks = [.. before.Landmarks, .. after.Landmarks] };
                stops.RemoveAt(i);
            }
        }

        return stops;
    }

    /// <summary>Optima of a few θs, as long as they are less equitable than no-waste.</summary>
    private IEnumerable<Stop> StopsFavouringSmallAgencies(Action<double>? progress)
    {
        double noWasteEquity = Equity(noWaste), from = EfficientCeiling, to = Math.Min(noWasteCeiling, (from + equitableCeiling) / 2);
        for (int step = 1; step <= ThetaStops && Equity(efficient.Value) < noWasteEquity; step++)
        {
            double theta = Short(curve.ThetaAt(double.Lerp(from, to, step / (ThetaStops + 1.0))));
            Shares shares = AtTheta(theta);
            progress?.Invoke((double)step / ThetaStops);
            if (!shares.FavoursSmallAgencies || Equity(shares.Added) >= noWasteEquity)
            {
                yield break;
            }

            yield return new Stop(Policy.Parse(FormattableString.Invariant($"theta={theta}")), [], shares);
        }
    }

    private IEnumerable<Stop> StopsHoldingFoodBack()
    {
        double mostWaste = 1 - (Shipped(equitableCeiling) / Shipped(noWasteCeiling));
        return Enumerable.Range(1, WasteStops - 1)
            .Select(step => Policy.Parse(FormattableString.Invariant($"max-waste={Short(100 * mostWaste * step / WasteStops)}%")))
            .Select(policy => new Stop(policy, [], Solve(policy)));
    }

    /// <summary>Three digits, for a policy that people can read and type.</summary>
    private static double Short(double value) => double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private Shares AtTheta(double theta)
    {
        if (theta >= ThetaUpper * (1 - Same))
        {
            return Solve(Policy.Equitable);
        }

        if (theta <= ThetaLower * (1 + Same))
        {
            return Solve(Policy.Efficient);
        }

        (CeilingCurve.Probe probe, double[] added) = curve.Optimum(theta);
        return SharesOf(added, probe.Ceiling);
    }

    /// <summary>The max-min shares under a ceiling are those without it, cut off at the ceiling.</summary>
    private double[] Under(double ceiling) => ceiling >= noWasteCeiling ? noWaste
        : [.. situation.Recipients.Select(who => who.IsFixed ? noWaste[who.Index] : Math.Min(noWaste[who.Index], who.RoomUnder(ceiling)))];

    private Shares Lowered(double ceiling) => SharesOf(Under(ceiling), ceiling);

    private Shares SharesOf(double[] added, double ceiling) =>
        new(added, sharing.Any(who => added[who.Index] > noWaste[who.Index] + (Beside * who.Demand)), () => OptimalAt(added, ceiling));

    private Optimality? OptimalAt(double[] added, double ceiling)
    {
        if (IsLevel || ceiling <= equitableCeiling * (1 + Same))
        {
            return new Optimality(ThetaUpper, ThetaUpper, null);
        }

        if (curve.Height(added, ceiling) < curve.At(ceiling).Probe.Height * (1 - Same))
        {
            return null;
        }

        if (ceiling >= EfficientCeiling * (1 - Same))
        {
            return new Optimality(ThetaLower, 0, ThetaLower);
        }

        (double from, double to) = (curve.ThetaAt(ceiling + Step), curve.ThetaAt(ceiling - Step));
        return new Optimality((from + to) / 2, from, to);
    }

    private double Shipped(double ceiling) => situation.Totals(Under(ceiling)).Sum();

    private double Equity(double[] added) => 1 - Spread.OfSorted([.. sharing.Select(who => who.FillRate(added[who.Index])).Order()]).Gini;

    private double LowestShipping(double pounds) =>
        Shipped(equitableCeiling) >= pounds ? equitableCeiling : Boundary(noWasteCeiling, equitableCeiling, ceiling => Shipped(ceiling) >= pounds);

    /// <summary>Equity need not fall as the ceiling rises, since others may be catching up with kept food. So this scans before it bisects.</summary>
    private double HighestWithEquity(double least)
    {
        double[] ceilings = [.. Enumerable.Range(0, 33).Select(step => double.Lerp(noWasteCeiling, equitableCeiling, step / 32.0))];
        return Array.FindIndex(ceilings, Meets) switch
        {
            -1 => ceilings.MaxBy(ceiling => Equity(Under(ceiling))),
            0 => noWasteCeiling,
            int first => Boundary(ceilings[first], ceilings[first - 1], Meets),
        };

        bool Meets(double ceiling) => Equity(Under(ceiling)) >= least - 1e-13;
    }

    /// <summary>The ceiling nearest to a failing one that still passes a test.</summary>
    private static double Boundary(double passing, double failing, Func<double, bool> passes)
    {
        for (int step = 0; step < 55; step++)
        {
            double middle = (passing + failing) / 2;
            (passing, failing) = passes(middle) ? (middle, failing) : (passing, middle);
        }

        return passing;
    }
}
