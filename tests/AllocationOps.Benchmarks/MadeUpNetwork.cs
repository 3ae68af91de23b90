using System.Text;

namespace AllocationOps.Benchmarks;

/// <summary>Seeded input files of any size. With limits, agencies have cold space, programmes and exclusions, and most lots come in cases.</summary>
internal sealed class MadeUpNetwork
{
    private const int Categories = 10;

    private readonly Random random = new(1);
    private readonly bool limits;
    private readonly double usable;

    public MadeUpNetwork(int agencies, string per, bool limits)
    {
        this.limits = limits;
        var csv = new StringBuilder("id,name,email,demand,capacity,per,refrigerated,frozen,programs,excludes\n");
        for (int agency = 1; agency <= agencies; agency++)
        {
            double demand = Math.Round(1500 * Math.Exp(random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5));
            double capacity = Math.Round(demand * (0.1 + random.NextDouble()));
            usable += Math.Min(demand, capacity);
            string Cold() => random.Next(3) == 0 ? "0" : $"{capacity * 0.3 * random.NextDouble():0}";
            string more = limits ? $"{Cold()},{Cold()},{Pick("", "TEFAP", "TEFAP", "TEFAP;CSFP")},{(random.Next(6) == 0 ? Category() : "")}" : ",,,";
            csv.Append($"A{agency:00000},Pantry {agency},pantry{agency}@example.org,{demand},{capacity},{per},{more}\n");
        }

        Agencies = csv.ToString();
    }

    public string Agencies { get; }

    /// <summary>Lots of one day that come to about 60% of what the agencies can use.</summary>
    public string Donations(int lots, DateOnly date)
    {
        var csv = new StringBuilder("id,date,donor,product,category,pounds,expires,storage,program,case_pounds\n");
        for (int lot = 1; lot <= lots; lot++)
        {
            int? each = limits && random.Next(5) > 0 ? Pick(12, 20, 24, 40) : null;
            double pounds = Math.Max(1, Math.Round(0.6 * usable / lots * (0.5 + random.NextDouble()) / (each ?? 1))) * (each ?? 1);
            string more = limits ? $"{Pick("dry", "dry", "dry", "dry", "refrigerated", "frozen")},{Pick("", "", "", "", "TEFAP", "CSFP")},{each}" : ",,";
            csv.Append($"{date:yyyyMMdd}-{lot},{date:O},Donor {lot % 50},Product {lot % 400},{Category()},{pounds},{date.AddDays(random.Next(8, 200)):O},{more}\n");
        }

        return csv.ToString();
    }

    private string Category() => $"Category {random.Next(Categories)}";

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
