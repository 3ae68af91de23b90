using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Analysis;

/// <summary>The agencies and the food that an analysis is about, from a file or from a stored run.</summary>
internal sealed class Network
{
    private Network(string source, PlanRequest request, IReadOnlyList<PlanAgency> agencies, Problem problem) =>
        (Source, Request, Agencies, Problem) = (source, request, agencies, problem);

    /// <summary>Where the figures came from, in words.</summary>
    public string Source { get; }

    /// <summary>The same question for the planner, which knows of storage, programmes and pins. Its policy is the one to use.</summary>
    public PlanRequest Request { get; }

    /// <summary>Those that take part, in the problem's order. That is by id, so that the order of a file's rows sways no solver and no random draw.</summary>
    public IReadOnlyList<PlanAgency> Agencies { get; }

    /// <summary>Demands, capacities and the supply alone: the paper's model.</summary>
    public Problem Problem { get; }

    public IReadOnlyList<RunView.Absence> LeftOut { get; private init; } = [];

    public IReadOnlyList<Message> Warnings { get; private init; } = [];

    /// <summary>What a stored run gave each agency, in the problem's order. Null for a file, or under another policy than the run's.</summary>
    public double[]? RunPounds { get; private init; }

    public Metrics? RunMetrics => RunPounds is null ? null : Problem.Score(RunPounds);

    /// <summary>Whether the food or the agencies have limits that the paper's model lacks.</summary>
    public bool HasLimits => Limits.Any(Request);

    public static Network OfFile(string name, AgencyFile file, double supply, Policy policy)
    {
        static ShareReason? Absent(FileAgency row) =>
            !row.Active ? ShareReason.Inactive : row.Capacity == 0 ? ShareReason.Closed : row.Demand == 0 ? ShareReason.NoDemand : null;

        // The planner counts in hundredths, and must not round anyone out of the network. The problem keeps the file's own figures.
        static Pounds Rounded(double pounds) => new(Math.Max(1, Pounds.Of(pounds).Hundredths));
        static PlanAgency ForPlanner(FileAgency row) => new(row.Id, row.Name, Rounded(row.Demand), row.Capacity is double stated ? Rounded(stated) : null);

        FileAgency[] inFileOrder = [.. file.Agencies.Where(row => Absent(row) is null)], byId = [.. inFileOrder.OrderBy(row => row.Id, StringComparer.Ordinal)];
        var request = new PlanRequest(policy, [.. inFileOrder.Select(ForPlanner)], [new PlanLot(1, Pounds.Of(supply), DateOnly.MaxValue)]);
        var problem = new Problem([.. byId.Select(row => row.Demand)], [.. byId.Select(row => row.Capacity ?? row.Demand)], supply);
        return new Network(name, request, [.. byId.Select(ForPlanner)], problem)
        {
            LeftOut = [.. file.Agencies.Where(row => Absent(row) is not null).Select(row => new RunView.Absence(row.Id, row.Name, Absent(row).GetValueOrDefault()))],
            Warnings = [.. file.Warnings.Select<object, Message>(warning => $"{warning}")],
        };
    }

    /// <summary>A period's run, or the latest. With no policy given, the run's own applies.</summary>
    public static Network OfPeriod(Installation bank, Period? period, Policy? policy = null)
    {
        StoredRun stored = bank.Store.Read(db => StoredRun.Load(db, RunLookup.Find(db, period)));
        PlanRequest request = RunSnapshot.Request(stored) with { TimeLimit = TimeSpan.FromSeconds(bank.Settings.Planning.TimeLimitSeconds) };
        Dictionary<string, Allocation> shares = stored.Allocations.Where(share => share.TakesPart).ToDictionary(share => share.AgencyId);
        Run run = stored.Run;
        PlanAgency[] agencies = [.. request.Agencies.Where(agency => shares.ContainsKey(agency.Id)).OrderBy(agency => agency.Id, StringComparer.Ordinal)];
        return new Network($"the run for {run.Period}", request with { Policy = policy ?? request.Policy }, agencies, PlainProblem.Of(agencies, run.Supply.Value))
        {
            LeftOut = [.. stored.Allocations.Where(share => !share.TakesPart).Select(share => new RunView.Absence(share.AgencyId, share.Name, share.Reason))],
            Warnings = run.Status == RunStatus.Released ? [] : [$"The run for {run.Period} is not in force: its status is {run.Status.Name()}."],
            RunPounds = (policy ?? request.Policy) == request.Policy ? [.. agencies.Select(agency => shares[agency.Id].Pounds.Value)] : null,
        };
    }

    /// <summary>The warnings of an analysis that knows only the paper's model, having checked that there is something to analyse.</summary>
    public IReadOnlyList<Message> WarningsForPlainModel()
    {
        if (Problem.Count == 0)
        {
            throw new InputException($"No agency in {Source} takes part. At least one needs a demand and a capacity above 0.");
        }

        if (Problem.Supply == 0)
        {
            throw new InputException($"There is no food to share in {Source}. Give a supply above 0, or a period that had food.");
        }

        Message ignored = $"The paper's models know nothing of cold storage, programs or pins, "
            + $"so they are solved here on demands, capacities and the total supply alone.";
        return HasLimits ? [.. Warnings, ignored] : Warnings;
    }
}
