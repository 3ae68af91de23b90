using System.CommandLine;
using System.CommandLine.Parsing;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Analysis;

namespace AllocationOps.App.Commands;

/// <summary>What an analysis is about: a file of agencies and a supply, or a stored run.</summary>
internal sealed class NetworkOptions
{
    private const double UsualDays = 30;
    private const double MostDays = 3660;

    private readonly Argument<string?> file = new("AGENCIES") { Description = "A CSV file or workbook of agencies.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> supply = new("--supply")
    {
        Description = "The food to share among the file's agencies, in the food bank's unit unless it ends in lb or kg.",
        HelpName = "WEIGHT",
    };

    private readonly Option<string?> policy = new("--policy") { Description = $"{Policy.Choices}. Default: the setting, or a stored run's own.", HelpName = "P" };
    private readonly Option<string?> period = new("--period") { Description = "Analyse this period's stored run instead of a file.", HelpName = "P" };
    private readonly Func<Invocation, double> days;
    private readonly ReadingOptions reading;
    private readonly string example;
    private readonly bool takesPeriod;

    public NetworkOptions(Verb verb, bool takesPeriod, bool takesPolicy)
    {
        (example, this.takesPeriod) = (verb.Example, takesPeriod);
        verb.Arguments.Add(file);
        verb.Options.Add(supply);
        days = Choice.Number(verb, "--days", "N", UsualDays, 0.01, MostDays, "The days over which a column of people is turned into a weight.");
        reading = new ReadingOptions(verb);
        if (takesPeriod)
        {
            Option[] onlyForFiles = [.. verb.Options];
            verb.Validators.Add(given => RefuseWithPeriod(given, onlyForFiles));
            verb.Options.Insert(1, period);
        }

        if (takesPolicy)
        {
            verb.Options.Insert(1, policy);
        }
    }

    public Network Read(Invocation call)
    {
        Policy? chosen = call.GetPolicy(policy);
        if (call.GetPeriod(period) is Period stored)
        {
            return Network.OfPeriod(call.Bank, stored, chosen);
        }

        if (call.Get(file) is not string path || call.Get(supply) is not string weight)
        {
            throw new InputException($"Give a file of agencies and --supply WEIGHT{(takesPeriod ? ", or --period P for a stored run" : "")}. For example: {example}");
        }

        double food = Choice.Weight(supply.Name, weight, 0, call.Bank.Format);
        return Network.OfFile(Path.GetFileName(path), reading.Agencies(call, path, days(call)), food, chosen ?? Policy.Parse(call.Bank.Settings.Policy));
    }

    private void RefuseWithPeriod(CommandResult given, Option[] onlyForFiles)
    {
        string? stray = given.GetResult(file) is { Tokens: [Token named] } ? $"the file {named.Value}"
            : onlyForFiles.FirstOrDefault(option => given.GetResult(option) is { Implicit: false })?.Name;
        if (stray is not null && given.GetResult(period) is not null)
        {
            given.AddError($"--period takes its agencies and food from the stored run, so {stray} has no use. Leave out one or the other.");
        }
    }
}
