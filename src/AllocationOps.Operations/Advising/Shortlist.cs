using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Advising;

/// <param name="Agency">Its position among the agencies.</param>
/// <param name="Room">The most that the change could add to its pounds.</param>
internal sealed record Candidate(int Agency, Space Space, double Room);

/// <summary>Guesses, without solving, which changes are worth solving again.</summary>
internal static class Shortlist
{
    /// <summary>Every change that lifts a limit an agency may be held by. The best guesses for equity and for waste take turns at the front.</summary>
    public static IReadOnlyList<Candidate> Ranked(IReadOnlyList<PlanAgency> agencies, IReadOnlyList<PlanLot> lots, double[] pounds, Pounds step)
    {
        double[] fillRates = [.. agencies.Select((agency, i) => pounds[i] / agency.Demand.Value)];
        double[] sorted = [.. fillRates.Order()];
        double[] sums = new double[sorted.Length + 1];
        for (int i = 0; i < sorted.Length; i++)
        {
            sums[i + 1] = sums[i] + sorted[i];
        }

        // The sum of the distances from one fill rate to all of them: that agency's part in the Gini.
        double Distances(double rate)
        {
            int found = Array.BinarySearch(sorted, rate), below = found < 0 ? ~found : found;
            return (rate * ((2 * below) - sorted.Length)) + sums[^1] - (2 * sums[below]);
        }

        double EquityGuess(Candidate candidate)
        {
            double from = fillRates[candidate.Agency], to = Math.Min(sorted[^1], from + (candidate.Room / agencies[candidate.Agency].Demand.Value));
            return Distances(from) - Distances(to) + (to - from);
        }

        Candidate[] byEquity = [.. All(agencies, lots, pounds, step).OrderByDescending(EquityGuess)];
        IEnumerable<Candidate> byWaste = byEquity.OrderByDescending(candidate => candidate.Room);
        return [.. byEquity.Zip(byWaste).SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()];
    }

    private static IEnumerable<Candidate> All(IReadOnlyList<PlanAgency> agencies, IReadOnlyList<PlanLot> lots, double[] pounds, Pounds step)
    {
        const double slack = 1e-4;
        Pounds frozen = lots.Where(lot => lot.Storage == Storage.Frozen).Total(lot => lot.Pounds);
        Pounds refrigerated = lots.Where(lot => lot.Storage == Storage.Refrigerated).Total(lot => lot.Pounds);
        foreach ((int i, PlanAgency agency) in agencies.Index().Where(row => row.Item.Pinned is null))
        {
            double unmet = agency.Demand.Value - pounds[i], spare = Math.Min(unmet, (agency.Capacity ?? agency.Demand).Value - pounds[i]);
            if (unmet > slack && spare <= slack)
            {
                yield return new Candidate(i, Space.Capacity, Math.Min(step.Value, unmet));
            }

            foreach ((Space space, Pounds? limit, Pounds onOffer)
                in new[] { (Space.Freezer, agency.Frozen, frozen), (Space.Refrigerator, agency.Refrigerated, refrigerated) })
            {
                // More cold space can help even an agency that is full, by freeing its dry food for another.
                if (limit is Pounds now && now < onOffer && now.Value <= pounds[i] + slack && now < Pounds.Min(agency.Demand, agency.Capacity ?? agency.Demand))
                {
                    yield return new Candidate(i, space, Math.Clamp(spare, 0, Pounds.Min(step, onOffer - now).Value));
                }
            }
        }
    }
}
