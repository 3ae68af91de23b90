using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Collecting;

/// <summary>One period's receipts, beside the run that was last released.</summary>
internal sealed class ReceiptBook
{
    /// <summary>A run can be released, and its food collected, before its period starts.</summary>
    private const int MostDaysEarly = 31;

    private readonly Installation bank;
    private readonly FoodBankDb db;
    private readonly Run run;
    private readonly AgencyLookup agencies;
    private readonly StoredRun stored;
    private readonly Dictionary<string, Order> orders;
    private readonly Dictionary<string, List<Receipt>> receipts;

    public ReceiptBook(Installation bank, FoodBankDb db, Run run, AgencyLookup agencies)
    {
        (this.bank, this.db, this.run, this.agencies) = (bank, db, run, agencies);
        stored = StoredRun.Load(db, run);
        orders = stored.Allocations.ToDictionary(share => share.AgencyId, share => Order.Of(stored, share));
        receipts = db.Receipts.AsTracking().Where(row => row.Period == run.Period).OrderBy(row => row.Id).AsEnumerable()
            .GroupBy(row => row.AgencyId).ToDictionary(rows => rows.Key, rows => rows.ToList());
    }

    /// <summary>What the receipts say once the rows are entered.</summary>
    public Dictionary<string, Pickup> Pickups { get; private set; } = [];

    public static Message NothingReleased(Period period) =>
        $"{period} has no released run, so nothing was there to collect. Check the period, or release its draft.";

    public Dictionary<int, ReceiptResult> Enter(Dictionary<int, ReceiptEntry> entries)
    {
        var results = new Dictionary<int, ReceiptResult>();
        var placed = new List<(int Index, Agency Agency, Receipt Receipt)>();
        foreach ((int index, ReceiptEntry entry) in entries)
        {
            if (RecordFor(entry) is not Agency agency)
            {
                results[index] = ReceiptResult.Refused("agency", agencies.WhyNotFound(entry.Agency));
                continue;
            }

            Receipt receipt = Drafted(entry, agency);
            if (Refusal(entry, agency, receipt) is ReceiptResult refusal)
            {
                results[index] = refusal;
            }
            else
            {
                placed.Add((index, agency, receipt));
            }
        }

        foreach (var ofAgency in placed.GroupBy(row => row.Agency.Id, row => row.Receipt))
        {
            DropReplaced(ofAgency.Key, [.. ofAgency]);
        }

        // Rows of one file for the same receipt, such as two trips on one day, add up.
        foreach (var same in placed.GroupBy(row => Key(row.Receipt)))
        {
            ReceiptChange change = Put([.. same.Select(row => row.Receipt)]);
            foreach ((int index, Agency agency, Receipt receipt) in same)
            {
                results[index] = new ReceiptResult(change) { Warning = VisitWarning(agency, entries[index].Visit, receipt.Visit) };
            }
        }

        Pickups = Pickup.Of(db, [.. receipts.Values.SelectMany(ofAgency => ofAgency)]);
        foreach ((int index, Agency agency, Receipt receipt) in placed.Where(row => Pickups[row.Agency.Id].Excess > Pounds.Zero))
        {
            string scope = receipt.Visit is not null ? " for the visits that they name" : receipt.LotId is not null ? " from the lots that they name" : "";
            results[index] = ReceiptResult.Refused(
                "pounds",
                $"The receipts of {agency.Name} for {run.Period} come to {Pickups[agency.Id].Excess} more than it was allocated{scope}. " +
                $"Correct the {bank.Format.Units} (a receipt with the same lot and date replaces the stored one). " +
                $"{new HandoutRemedy.RecordHandout()}");
        }

        return results;
    }

    /// <summary>A run may hold a merged agency's food under any of its records. The one that the receipt names comes first.</summary>
    public Agency? RecordFor(ReceiptEntry entry) => agencies.RecordsOf(entry.Agency)
        .OrderByDescending(record => LotOf(record, entry.Lot) is not null)
        .ThenByDescending(record => entry.Visit is not null && OrderOf(record.Id).At(entry.Visit).Any())
        .ThenByDescending(record => stored.Lines[record.Id].Any())
        .ThenByDescending(record => orders.ContainsKey(record.Id))
        .FirstOrDefault();

    public Order OrderOf(string agencyId) => orders.GetValueOrDefault(agencyId, Order.None);

    /// <summary>Removes the receipts that speak of this visit alone. Returns whether there were any.</summary>
    public bool Erase(string agencyId, DateOnly? visit) => Drop(agencyId, receipt => OrderOf(agencyId).VisitOf(receipt) == visit);

    public bool HasPeriodTotalFromStaff(string agencyId) =>
        Of(agencyId).Exists(receipt => !receipt.ByAgency && OrderOf(agencyId).VisitOf(receipt) is null);

    private static (string, long?, DateOnly?, DateOnly?) Key(Receipt receipt) => (receipt.AgencyId, receipt.LotId, receipt.Date, receipt.Visit);

    private List<Receipt> Of(string agencyId) => receipts.TryGetValue(agencyId, out List<Receipt>? known) ? known : receipts[agencyId] = [];

    private Receipt? Stored(Receipt like) => Of(like.AgencyId).Find(other => Key(other) == Key(like));

    private Receipt Drafted(ReceiptEntry entry, Agency agency) => new()
    {
        Period = run.Period,
        AgencyId = agency.Id,
        LotId = LotOf(agency, entry.Lot),
        Visit = KnownVisit(agency, entry.Visit),
        Date = entry.Date,
        Pounds = entry.Pounds,
        SignedBy = entry.SignedBy,
        Declined = entry.Declined,
        ByAgency = entry.ByAgency,
        RunId = run.Id,
    };

    private ReceiptResult? Refusal(ReceiptEntry entry, Agency agency, Receipt receipt)
    {
        // Only a visit's food is presumed to have left when a run is cancelled.
        if (run.Status != RunStatus.Released && OrderOf(agency.Id).Visits.Count == 0 && !VisitCalendar.HasCalendar(agency))
        {
            return ReceiptResult.Refused("period", NothingReleased(run.Period));
        }

        if (!orders.ContainsKey(agency.Id))
        {
            return ReceiptResult.Refused("agency", $"{agency.Name} had no part in {run.Period}. Check the agency and the period.");
        }

        if (receipt.LotId is null && !string.IsNullOrWhiteSpace(entry.Lot))
        {
            return ReceiptResult.Refused(
                "lot",
                $"{agency.Name} was allocated nothing from lot \"{entry.Lot}\" in {run.Period}. Give a lot from its PDF, or leave the lot blank. " +
                $"{new HandoutRemedy.RecordHandout()}");
        }

        if (entry.Pounds < Pounds.Zero)
        {
            return ReceiptResult.Refused("pounds", $"{bank.Format.UnitsTitle} collected cannot be negative. Give 0 or more.");
        }

        // A stored receipt is known by its date, so it must stay correctable whatever that is.
        return Stored(receipt) is null && DateProblem(entry.Date) is Message problem ? ReceiptResult.Refused("date", problem) : null;
    }

    /// <summary>A day that is none of the agency's visits stands for the last one before it.</summary>
    private DateOnly? KnownVisit(Agency agency, DateOnly? named)
    {
        bool isStored = named is not null && Of(agency.Id).Exists(other => other.Visit == named);
        return named is not DateOnly day || isStored ? named : OrderOf(agency.Id).VisitUpTo(day);
    }

    private Message? VisitWarning(Agency agency, DateOnly? named, DateOnly? taken) => named == taken ? null
        : taken is null ? $"{agency.Name} has no visits in the run of {run.Period}, so the receipt is for the whole period."
        : (Message)$"{agency.Name} has no visit on {named:O} in the run of {run.Period}, so the receipt is for its visit of {taken:O}.";

    private Message? DateProblem(DateOnly? date)
    {
        DateOnly lastCollection = run.LastDay.AddDays(bank.Settings.Stock.CollectionDays);
        string? fault = date > bank.Today && date > lastCollection ? "is in the future, after"
            : date < run.FirstDay.AddDays(-MostDaysEarly) && date < DateOnly.FromDateTime(bank.Local(run.CreatedAt)) ? "is long before"
            : null;
        return fault is null ? null : (Message)$"{date:O} {fault} {run.Period}. Give the day on which the food was collected, or leave it blank.";
    }

    /// <summary>Staff's figures speak of the same food as the agency's own receipt, or as a visit's mark, so they must not add up.</summary>
    private void DropReplaced(string agencyId, Receipt[] entered)
    {
        Order order = OrderOf(agencyId);
        Receipt[] byStaff = Array.FindAll(entered, receipt => !receipt.ByAgency);
        bool MayShareVisit(Receipt one, Receipt other) =>
            order.VisitOf(one) is not DateOnly visit || order.VisitOf(other) is not DateOnly otherVisit || visit == otherVisit;
        Drop(agencyId, own => own.ByAgency && byStaff.Any(staffs => (staffs.LotId is null || staffs.LotId == own.LotId) && MayShareVisit(staffs, own)));

        bool IsMark(Receipt old) => old is { Visit: not null, LotId: null, Date: null } && !entered.Any(receipt => Key(receipt) == Key(old));
        Drop(agencyId, old => IsMark(old) && byStaff.Any(staffs => order.VisitOf(staffs) == old.Visit));

        // A total for the period takes in the visits that were marked as collected, if it is too large to come on top of them.
        Pounds marked = Of(agencyId).Where(IsMark).Total(mark => mark.Pounds);
        Pounds total = byStaff.Where(receipt => order.VisitOf(receipt) is null).Total(receipt => receipt.Pounds);
        if (total + marked > order.Lines.Total(line => line.Pounds))
        {
            Drop(agencyId, old => IsMark(old) && !old.Declined);
        }
    }

    private bool Drop(string agencyId, Predicate<Receipt> which)
    {
        List<Receipt> dropped = Of(agencyId).FindAll(which);
        Of(agencyId).RemoveAll(dropped.Contains);
        db.RemoveRange(dropped);
        return dropped.Count > 0;
    }

    private long? LotOf(Agency agency, string? code) => stored.Lines[agency.Id]
        .Where(line => stored.Lots[line.LotId].Code.Equals(code?.Trim(), StringComparison.OrdinalIgnoreCase))
        .OrderByDescending(line => stored.Lots[line.LotId].Code == code)
        .FirstOrDefault()?.LotId;

    /// <summary>
    /// Kilograms copied from a paper are a few hundredths of a pound off what is stored. A receipt that reads as
    /// completing its line, or the lines that it fills first, is taken as exactly that.
    /// </summary>
    private Pounds AsAllocated(Receipt receipt, Pounds typed)
    {
        if (bank.Format.Unit != WeightUnit.Kg || typed == Pounds.Zero)
        {
            return typed;
        }

        Order order = OrderOf(receipt.AgencyId);
        List<Receipt> others = Of(receipt.AgencyId).FindAll(other => Key(other) != Key(receipt));
        Pounds? atVisit = order.VisitOf(receipt) is DateOnly visit
            ? Completing(receipt.LotId, typed, order.At(visit), others.FindAll(other => order.VisitOf(other) == visit))
            : null;
        return atVisit ?? (receipt.Visit is null ? Completing(receipt.LotId, typed, order.Lines, others) : null) ?? typed;
    }

    private Pounds? Completing(long? lotId, Pounds typed, IEnumerable<PlanLine> lines, List<Receipt> others)
    {
        Pounds collected = others.Where(other => lotId is null || other.LotId == lotId).Total(other => other.Pounds);
        IEnumerable<PlanLine> inFillingOrder = lines
            .Where(line => lotId is null || line.LotId == lotId)
            .OrderBy(line => line.Visit)
            .ThenByDescending(line => others.Exists(other => other.LotId == line.LotId))
            .ThenBy(line => stored.Lots[line.LotId].GoodUntil);
        Pounds due = -collected;
        Pounds? meant = null;
        foreach (PlanLine line in inFillingOrder)
        {
            due += line.Pounds;
            bool completes = bank.Format.ReadTheSame(typed, due)
                || bank.Format.ReadTheSame(typed + collected, due + collected)
                || (lotId is not null && IsAllCases(typed, due, stored.Lots[line.LotId]));
            meant = completes && due > Pounds.Zero ? due : meant;
        }

        return meant;
    }

    /// <summary>A count of cases arrives as that many times the stored weight of one, which is itself rounded.</summary>
    private static bool IsAllCases(Pounds typed, Pounds due, RunLot lot) =>
        lot.CasePounds is Pounds each && Kilograms.Cases(typed, each) == Kilograms.Cases(due, each);

    private ReceiptChange Put(Receipt[] same)
    {
        Receipt? known = Stored(same[0]);
        Pounds pounds = AsAllocated(same[0], same.Total(part => part.Pounds));
        string signedBy = Lists.Join(same.Select(part => part.SignedBy).Where(name => name.Length > 0).Distinct());
        bool declined = same.Any(part => part.Declined);
        if (known is not null && (known.Pounds, known.SignedBy, known.Declined) == (pounds, signedBy, declined))
        {
            return ReceiptChange.Unchanged;
        }

        Receipt receipt = known ?? same[0];
        (receipt.Pounds, receipt.SignedBy, receipt.Declined, receipt.RunId) = (pounds, signedBy, declined, run.Id);
        if (known is not null)
        {
            return ReceiptChange.Updated;
        }

        Of(receipt.AgencyId).Add(receipt);
        db.Add(receipt);
        return ReceiptChange.Added;
    }
}
