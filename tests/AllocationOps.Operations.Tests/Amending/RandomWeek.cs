using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

/// <summary>All that staff can do to a plan, in a random order and on a moving clock, with the rules checked after each step.</summary>
internal sealed class RandomWeek
{
    private const int Agencies = 5;

    private readonly TestBank test;
    private readonly Random random;
    private readonly WeekRules rules;
    private int lots;

    public RandomWeek(TestBank test, Random random, bool withCalendars)
    {
        (this.test, this.random, rules) = (test, random, new WeekRules(test));
        for (int index = 0; index < Agencies; index++)
        {
            int demand = 10 * random.Next(30, 60);
            test.AddAgency($"A{index}", demand, demand + 50, agency =>
            {
                agency.Days = withCalendars && index > 0 ? (Weekdays)((1 << random.Next(6)) | (1 << random.Next(6))) : Weekdays.None;
                (agency.Frozen, agency.Programs) = (Pounds.Whole(60), index % 2 == 0 ? "TEFAP" : "");
            });
        }
    }

    public List<string> Steps { get; } = [];

    private Period Period => test.Request().Period;

    public void Live(int days, int stepsADay)
    {
        Array.ForEach([Delivery(), Delivery(), Delivery(), Delivery()], Take);
        for (int day = 0; day < days; day++)
        {
            for (int step = 0; step < stepsADay; step++)
            {
                Take(Next());
            }

            Take(Waiting(days: 1));
        }

        Take(Waiting(days: 14));
        rules.CheckHistory();
        Assert.InRange(Steps.Count(step => step.Contains("(refused:", StringComparison.Ordinal)), 0, Steps.Count / 3);
    }

    private void Take(Step step)
    {
        string before = Books();
        Steps.Add(step.Name);
        try
        {
            step.Work();
        }
        catch (InputException refusal) when (step.MayBeRefused)
        {
            Steps[^1] += $" (refused: {refusal.Message})";
            Assert.Equal(before, Books());
        }

        rules.Check();
    }

    private string Books() => test.Bank.Store.Read(db => $"{db.Runs.Count()} runs, {db.StockEntries.Count()} entries, {db.Receipts.Count()} receipts");

    private Step Next()
    {
        Run current = test.Bank.Store.Read(db => RunLookup.Current(db, Period));
        if (current is not { IsLive: true } && random.Next(4) > 0)
        {
            return new("run", () => test.Allocate());
        }

        if (current is { Status: RunStatus.Draft } && random.Next(current.ReplacesId is null ? 2 : 4) == 0)
        {
            return new("release", () => RunLifecycle.Release(test.Bank, Period, "test"));
        }

        (string agency, string lot, int pounds) = (AnyAgency(), $"L{random.Next(lots)}", 10 * random.Next(1, 12));
        string giver = random.Next(2) == 0 ? AnyAgency() : null;
        bool approved = random.Next(4) == 0;
        return random.Next(26) switch
        {
            < 3 => new($"set {agency}'s {lot} to {pounds - 10}, from {giver ?? "stock"}", () => Edit(agency, lot, pounds - 10, giver)),
            < 6 => new($"hand {agency} {pounds} of {lot}", () => rules.HandedOut.AddRange(test.HandOut(agency, lot, pounds).Handouts)),
            6 when rules.HandedOut.Count > 0 => new("take a hand-out back", TakeBack, MayBeRefused: false),
            < 9 => Count(lot, pounds - 80),
            < 11 => new($"write off {pounds} of {lot}, approved: {approved}", () => test.WriteOff(lot, pounds, approved)),
            11 => Correction(lot, pounds - 90),
            12 => new($"hold {lot}, approved: {approved}", () => LotHolds.Hold(test.Bank, lot, "Dented", "test", approved), MayBeRefused: false),
            13 => new($"end the hold on {lot}", () => LotHolds.End(test.Bank, lot, "test")),
            14 when approved => new($"recall {lot}", () => Recall(lot), MayBeRefused: false),
            14 or 15 => new("revise", () => test.Revise()),
            16 => new("top up", () => test.TopUp()),
            17 => new("cancel", () => RunLifecycle.Cancel(test.Bank, Period, "test"), MayBeRefused: current is null),
            18 when approved => new("run the next period", () => test.Allocate(period: $"{Period.Holding(Period.LastDay.AddDays(1), Cadence.Weekly)}")),
            < 21 => Delivery(),
            _ => Receipt(),
        };
    }

    private string AnyAgency() => $"A{random.Next(Agencies)}";

    private Step Waiting(int days) => new($"wait {days} days from {test.Bank.Today:ddd}", () =>
    {
        rules.NoteVisitsBefore(test.Bank.Today.AddDays(days));
        test.AdvanceDays(days);
        Upkeep.Run(test.Bank);
    }, MayBeRefused: false);

    private Step Delivery()
    {
        (int number, int pounds, int days) = (lots++, 20 * random.Next(10, 25), random.Next(4) == 0 ? random.Next(2, 6) : 60);
        return new($"receive {pounds} of L{number}, good for {days} days", () => test.AddLot($"L{number}", pounds, lot =>
        {
            (lot.Storage, lot.Program) = (number % 3 == 2 ? Storage.Frozen : Storage.Dry, number % 5 == 3 ? "TEFAP" : "");
            (lot.CasePounds, lot.Expires) = (number % 2 == 0 ? Pounds.Whole(20) : null, lot.Date.AddDays(days));
        }), MayBeRefused: false);
    }

    private void Edit(string agency, string lot, int pounds, string giver)
    {
        StoredRun before = test.Current();
        test.Edit(agency, lot, pounds, giver);
        Assert.Empty(test.Current().ChangedSince(before).Except([agency, giver]));
    }

    private void TakeBack()
    {
        int index = random.Next(rules.HandedOut.Count);
        Handouts.Undo(test.Bank, rules.HandedOut[index].Id, "test");
        rules.HandedOut.RemoveAt(index);
    }

    private Step Count(string lot, int difference)
    {
        Pounds counted = Pounds.Max(Pounds.Zero, InBuilding(lot) + Pounds.Whole(difference));
        return new($"count {counted} of {lot}, where {InBuilding(lot)} is expected", () =>
        {
            ImportRequest sheet = TestImports.Request($"lot,pounds,counted_on|{lot},{counted.Value},{test.Bank.Today:O}");
            ImportResult result = Importer.Import(test.Bank, sheet with { Kind = ImportKind.Count });
            if (result.Count?.Differences.Count > 0 && !result.Warnings.Said().Any(warning => warning.Contains("cannot be written off yet")))
            {
                Assert.Equal(counted, InBuilding(lot));
            }
        });
    }

    private Pounds InBuilding(string lot) =>
        test.Stock().Lots.Where(row => row.Lot == lot).Total(row => row.OnHand + row.AwaitingPickup.GetValueOrDefault());

    private Step Correction(string code, int difference)
    {
        Lot lot = test.Lots().Single(other => other.Code == code);
        double pounds = (lot.Received - lot.Found).Value + difference;
        return new($"correct {code} to {pounds}", () => test.Import($"id,date,product,pounds|{code},{lot.Date:O},{lot.Product},{pounds}"));
    }

    private void Recall(string lot)
    {
        string[] mayHaveIt = [.. test.Trace(lot).Where(row => row.MayHaveLeft).Select(row => row.Agency).Distinct()];
        RecallRecord record = Recalls.Start(test.Bank, new RecallRequest([lot], "Throw it away.", "test"));
        Assert.Empty(mayHaveIt.Except(record.Agencies.Select(agency => agency.Agency)));
    }

    private Step Receipt()
    {
        BookedVisit[] due = [.. test.Bank.Store.Read(db => VisitBook.In(test.Bank, db, Period)).Where(visit => !(visit.Day > test.Bank.Today))];
        if (due.Length == 0)
        {
            return Delivery();
        }

        BookedVisit visit = due[random.Next(due.Length)];
        (string agency, string who) = (visit.Share.AgencyId, $"{visit.Share.AgencyId} {visit.Day:ddd}");
        Step Short(string what, Action record) => new($"{who} {what}", () =>
        {
            record();
            rules.NoteShortVisit(agency, visit.Day);
        });

        var half = new ReceiptEntry(Period, agency, Pounds.Whole((int)visit.Pounds.Value / 2)) { Visit = visit.Day };
        return random.Next(6) switch
        {
            0 => Short("did not come", () => Receipts.MarkDidNotCome(test.Bank, Period, agency, visit.Day, "test")),
            1 => Short($"took {half.Pounds}", () => Receipts.Record(test.Bank, [half], "test")),
            2 => new($"{who} has its receipts removed", () =>
            {
                Receipts.Unmark(test.Bank, Period, agency, visit.Day, "test");
                Upkeep.Run(test.Bank);
            }),
            _ => new($"{who} collected", () => Receipts.MarkCollected(test.Bank, Period, agency, visit.Day, "test")),
        };
    }

    private sealed record Step(string Name, Action Work, bool MayBeRefused = true);
}
