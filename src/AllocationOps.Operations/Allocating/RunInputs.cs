using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Operations.Allocating;

/// <summary>All that a run is made from, as it stands inside the transaction.</summary>
internal sealed record RunInputs(
    PolicyChoice Policy,
    Promise Promise,
    IReadOnlyList<Participant> Participants,
    IReadOnlyList<OfferedLot> Lots,
    IReadOnlyCollection<Adjustment> Adjustments,
    IReadOnlyList<Message> Warnings)
{
    public Pounds Supply => Lots.Total(lot => lot.Pounds);

    /// <summary>A draft has given away food that an agency has since collected under the run in force.</summary>
    public bool KeepsMoreThanThereIs
    {
        get
        {
            ILookup<long, PlanLine> kept = Participants.SelectMany(participant => participant.ForPlanning.Kept).ToLookup(line => line.LotId);
            return Lots.Any(offer => kept[offer.Lot.Id].Total(line => line.Pounds) > offer.Pounds);
        }
    }

    /// <summary>Null in a preview, which shows the period alone.</summary>
    public CatchUpInputs? CatchUp { get; private init; }

    /// <summary>Its food has been taken out of <see cref="Lots"/>.</summary>
    public Reserve Reserve { get; private init; } = Reserve.None;

    /// <summary>Decides which products go to whom and never a total, so a preview goes without it.</summary>
    private Dictionary<string, IReadOnlyDictionary<string, Pounds>> HadLately { get; init; } = [];

    private IEnumerable<PlanLot> LotsOnOffer => Lots.Where(lot => lot.Pounds > Pounds.Zero).Select(lot => lot.ForPlanning());

    /// <summary>Applies the opening date to the stock on the way.</summary>
    public static RunInputs Gather(Installation bank, FoodBankDb db, RunRequest request, Run? replaced)
    {
        var ledger = new Ledger(bank, db);
        Message[] warnings =
        [
            .. OpeningDate.Apply(bank, db, ledger, request.Period),
            .. new[] { HeldRows.Warning(db) }.OfType<Message>(),
            .. DemandRequests.Warning(db),
            .. FoodNames.Warnings(db, request.Period.FirstDay).Select(Message.Plain),
        ];
        ledger.Save();
        RunInputs inputs = Read(bank, db, request, replaced, unsavedLots: []);
        return inputs with
        {
            Warnings = warnings,
            CatchUp = new CatchUpInputs(bank, db, request, replaced, inputs.Promise, inputs.Participants),
            HadLately = RecentProducts.Before(db, request.Period),
        };
    }

    /// <summary>What <see cref="Gather"/> would give, but for its warnings and catch-up. It only reads.</summary>
    public static RunInputs Preview(Installation bank, FoodBankDb db, RunRequest request, Run? replaced) =>
        Read(bank, db, request, replaced, OpeningDate.Preview(bank, db, request.Period));

    public PlanRequest ForPlanning(Installation bank) =>
        new(Policy.Policy, [.. Participants.Select(participant => participant.ForPlanning)], [.. LotsOnOffer])
        {
            TimeLimit = TimeSpan.FromSeconds(bank.Settings.Planning.TimeLimitSeconds),
            Unit = bank.Settings.FoodBank.Unit,
            MinLine = Pounds.Of(bank.Settings.Planning.MinLinePounds),
            RecentProducts = HadLately,
            CatchUp = CatchUp?.Terms,
        };

    private static RunInputs Read(Installation bank, FoodBankDb db, RunRequest request, Run? replaced, IEnumerable<Lot> unsavedLots)
    {
        Dictionary<string, Adjustment> adjustments = StaffChange.Apply(bank, db, replaced, request);
        var promise = new Promise(bank, db, request.Period);
        List<Participant> participants = Participant.All(bank, db, request, replaced, promise, adjustments);
        IEnumerable<PlanLine> kept = participants.SelectMany(participant => participant.ForPlanning.Kept);
        List<OfferedLot> lots = PeriodSupply.Of(bank, db, request.Period, kept, unsavedLots);
        var inputs = new RunInputs(PolicyChoice.For(bank, db, request, replaced), promise, participants, lots, adjustments.Values, Warnings: []);
        Reserve reserve = new RunReserve(bank, db, request, replaced, inputs).Decide();
        return inputs with { Reserve = reserve, Lots = lots.ConvertAll(lot => lot.Reserving(reserve.Lots.GetValueOrDefault(lot.Lot.Id))) };
    }
}
