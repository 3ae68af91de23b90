using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// Shares out again the pounds that the policy ships, so that fill rates over the window are as even as the floor and the
/// network allow. It takes one more flow. Weights are in hundredths of a pound.
/// </summary>
internal sealed class CatchUp
{
    /// <summary>Less than this is the solvers' last digits.</summary>
    private const double Noise = 1e-4;

    private readonly Network network;
    private readonly CatchUpTerms terms;
    private readonly List<Recipient> recipients;

    /// <summary>The recipients as they would be if catch-up had moved none of their kept food.</summary>
    private readonly List<Recipient> alone;
    private readonly Shares usual;

    private CatchUp(Network network, CatchUpTerms terms, Situation alone, Shares usual) =>
        (this.network, this.terms, recipients, this.alone, this.usual) = (network, terms, network.Situation.Recipients, alone.Recipients, usual);

    /// <summary>The network on which the policy finds the usual shares.</summary>
    public static Network Without(Network network) => network.Situation.Request.CatchUp is { Standings.Count: > 0, InKeptFood.Count: > 0 }
        ? new Network(new Situation(network.Situation.Request, undoCatchUp: true))
        : network;

    /// <summary>The usual shares themselves, if the request has no standings.</summary>
    /// <param name="alone">With <paramref name="tradeOff"/> and <paramref name="usual"/>, from the network of <see cref="Without"/>.</param>
    public static Shares Apply(Network network, Situation alone, ITradeOff tradeOff, Shares usual)
    {
        if (network.Situation.Request.CatchUp is not { Standings.Count: > 0 } terms)
        {
            return usual;
        }

        bool holdsFoodBack = usual.Added.Sum() < (tradeOff.Solve(Policy.NoWaste).Added.Sum() * (1 - 1e-10)) - Noise;
        return new CatchUp(network, terms, alone, usual).Solve(holdsFoodBack);
    }

    private Shares Solve(bool holdsFoodBack)
    {
        // Kept food that catch-up added would otherwise be free now. It would go to other agencies, or stay behind.
        double movedAlready = recipients.Sum(MovedAlready);
        double[] usualTotals = UsualTotals(holdsFoodBack ? 0 : movedAlready);
        Claim[] claims = [.. recipients.Select(who => ClaimOf(who, usualTotals[who.Index]))];
        double[] added = new FairFlow(network, claims, network.Situation.Free).Amounts;
        if (holdsFoodBack)
        {
            added = CutTo(usual.Added.Sum() - movedAlready, claims, added);
        }

        return usual with
        {
            Added = added,
            FavoursSmallAgencies = false,
            CaughtUp =
            [
                .. claims.Select((claim, i) => new CaughtUp(
                    Moved: claim.Who.Kept + added[i] - usualTotals[i],
                    FillRate: (claim.Held + added[i]) / claim.Weight,
                    AtFloor: added[i] <= claim.Least + Noise)),
            ],
        };
    }

    /// <summary>A pin above its kept food is staff's figure, so none of it is put down to catch-up.</summary>
    private double MovedAlready(Recipient who) => who is { IsPinned: true, Room: 0 }
        ? terms.InKeptFood.GetValueOrDefault(who.Agency.Id).Hundredths
        : who.Kept - alone[who.Index].Kept;

    /// <param name="moreFood">Spread over the agencies that are short of food.</param>
    private double[] UsualTotals(double moreFood)
    {
        bool IsShort(Recipient who) => !who.IsFixed && usual.Added[who.Index] < alone[who.Index].Room - Noise;

        double toShort = recipients.Where(IsShort).Sum(who => usual.Added[who.Index]);
        double growth = toShort > Noise ? Math.Max(0, 1 + (moreFood / toShort)) : 1;
        double Added(Recipient who) => Math.Min(alone[who.Index].Room, usual.Added[who.Index] * (IsShort(who) ? growth : 1));
        return [.. recipients.Select(who => who.Kept - MovedAlready(who) + Added(who))];
    }

    private Claim ClaimOf(Recipient who, double usualTotal)
    {
        // The network carries the usual shares, so it carries any lower bounds that do not pass them.
        double carried = Math.Min(who.Room, Math.Floor(usual.Added[who.Index] + Noise));
        double least = who.IsFixed ? carried : Math.Clamp(Math.Ceiling((terms.Floor * usualTotal) - who.Kept - Noise), 0, carried);

        // Rounding pays its own debt, so that counts as had.
        CatchUpStanding standing = terms.Standings.GetValueOrDefault(who.Agency.Id);
        double had = standing.Had.Hundredths + who.Agency.Owed.Hundredths + who.Kept;
        return new Claim(who, who.IsFixed ? Claim.First : 1, standing.Need.Hundredths + who.Demand, had, who.Room, who.StorageRoom)
        {
            Least = (long)least,
        };
    }

    /// <summary>The max-min shares of a smaller total are the full ones, cut off at one level.</summary>
    private static double[] CutTo(double total, Claim[] claims, double[] full)
    {
        Claim[] aboveFloor =
            [.. claims.Select((claim, i) => claim with { Tier = 1, Held = claim.Held + claim.Least, Most = Math.Max(0, full[i] - claim.Least) })];
        double[] parts = Claim.Serve(aboveFloor, Math.Max(0, total - claims.Sum(claim => claim.Least))).Parts;
        return [.. claims.Select((claim, i) => claim.Least + parts[i])];
    }
}

/// <summary>What catch-up did to one recipient.</summary>
/// <param name="Moved">The hundredths of a pound that it has beyond its usual share.</param>
/// <param name="FillRate">Over the window and this period.</param>
/// <param name="AtFloor">It can give up no more.</param>
internal readonly record struct CaughtUp(double Moved, double FillRate, bool AtFloor);
