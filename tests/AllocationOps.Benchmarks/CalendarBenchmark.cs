using System.Diagnostics;
using AllocationOps.Model;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Benchmarks;

/// <summary>
/// One week of the planning benchmark's food bank, with and without calendars. Of its agencies, 60% come once, 25% twice and 5% three
/// times, from Monday to Friday, and 10% have no calendar. Two of its ten categories are perishable: their lots arrive and expire all
/// through the week. With "scattered", any lot may: a fifth arrive late and a quarter expire, which makes far more kinds of lot.
/// </summary>
internal sealed class CalendarBenchmark : IBenchmark
{
    private const int Agencies = 1_000;

    private static readonly DateOnly Monday = new(2027, 3, 8);

    public string Name => "planning-dates";

    public string Measures =>
        "Plans with and without calendars, then at ten times the size. Arguments: policies (all), \"scattered\" for the hardest dates.";

    public Task RunAsync(string[] args)
    {
        bool scattered = args.Contains("scattered");
        string[] policies = args.Except(["scattered"]).ToArray() is [_, ..] named ? named : PlanningBenchmark.Policies;
        PlanRequest without = Bank(Agencies, scattered), with = WithCalendars(without);
        Planner.Plan(without);
        Planner.Plan(with);

        Console.WriteLine($"{Agencies:N0} agencies, {with.Lots.Count:N0} lots. Seconds of CPU, the median of three.");
        List<double> times = [];
        foreach (Policy policy in policies.Select(Policy.Parse))
        {
            // The two take turns, so that a busy moment slows both.
            (Trial Plain, Trial Dated)[] trials =
                [.. Enumerable.Range(0, 3).Select(_ => (Measure(without with { Policy = policy }), Measure(with with { Policy = policy })))];
            (double plain, double plainLines) = Median(trials.Select(trial => trial.Plain));
            (double dated, double datedLines) = Median(trials.Select(trial => trial.Dated));
            times.Add(dated);
            Console.WriteLine($"{policy,-16} {plain:0.00} without calendars, {dated:0.00} with: {dated / plain:0.00} times as long. "
                + $"{plainLines:0.0} and {datedLines:0.0} lines an agency");
        }

        PlanRequest large = WithCalendars(Bank(10 * Agencies, scattered)) with { Policy = Policy.Parse(policies[0]) };
        double seconds = Measure(large).Seconds;
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Ten times the size, {policies[0]}: {seconds:0.00}, {seconds / times[0]:0.0} times as long. "
            + $"Peak memory {process.PeakWorkingSet64 / 1e6:N0} MB");
        return Task.CompletedTask;
    }

    private static Trial Median(IEnumerable<Trial> three) => three.OrderBy(trial => trial.Seconds).ElementAt(1);

    private static Trial Measure(PlanRequest request)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        Plan plan = Planner.Plan(request);
        return new Trial((Environment.CpuUsage.TotalTime - before).TotalSeconds, plan.Shares.Average(share => share.Lines.Count));
    }

    private static PlanRequest Bank(int agencies, bool scattered)
    {
        PlanRequest request = PlanningBenchmark.Request(agencies);
        var random = new Random(2);
        return request with { Lots = [.. request.Lots.Select(Dated)] };

        PlanLot Dated(PlanLot lot)
        {
            bool perishable = lot.Category is "Category 1" or "Category 2";
            (bool late, bool expires) = scattered ? (random.Next(5) == 0, random.Next(4) == 0) : (perishable && random.Next(2) == 0, perishable);
            int arrives = late ? random.Next(1, 5) : 0;
            int goodUntil = expires ? random.Next(arrives, 7) : random.Next(7, 180);
            return lot with { Arrives = Monday.AddDays(arrives), GoodUntil = Monday.AddDays(goodUntil) };
        }
    }

    /// <summary>Half of those that come more than once can hold only their even part of the week's cold food at each visit.</summary>
    private static PlanRequest WithCalendars(PlanRequest request)
    {
        var random = new Random(3);
        return request with { Agencies = [.. request.Agencies.Select(WithCalendar)] };

        PlanAgency WithCalendar(PlanAgency agency)
        {
            int count = random.Next(20) switch { < 2 => 0, < 14 => 1, < 19 => 2, _ => 3 };
            int[] days = [0, 1, 2, 3, 4];
            random.Shuffle(days);
            int parts = random.Next(2) == 0 ? 1 : count;
            Pounds? AtVisit(Pounds? limit) => limit is Pounds whole ? new Pounds(whole.Hundredths / parts) : null;
            return count == 0 ? agency : agency with
            {
                Visits = [.. days[..count].Order().Select(Monday.AddDays)],
                RefrigeratedAtVisit = AtVisit(agency.Refrigerated),
                FrozenAtVisit = AtVisit(agency.Frozen),
            };
        }
    }

    private readonly record struct Trial(double Seconds, double Lines);
}
