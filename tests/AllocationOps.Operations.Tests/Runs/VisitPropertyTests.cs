using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Runs;

/// <summary>Random work on a moving clock, from Monday 2026-12-28 over a fifth Tuesday and into a new year.</summary>
public sealed class VisitPropertyTests
{
    [Theory]
    [InlineData("daily", 1)]
    [InlineData("weekly", 2)]
    [InlineData("weekly", 3)]
    [InlineData("monthly", 4)]
    public void Passed_visits_never_change_lines_keep_to_their_lots_dates_and_pounds_balance(string cadence, int seed)
    {
        using var test = new TestBank($"Schedule:Cadence={cadence}", "Mail:Transport=off");
        test.AdvanceDays(7);
        var dock = new Dock(test, new Random(seed));

        for (int day = 0; day < 9; day++)
        {
            dock.Receive();
            for (int step = 0; step < 5; step++)
            {
                dock.Work();
                dock.Check();
            }

            dock.EndTheDay();
        }

        Assert.NotEmpty(dock.Passed);
    }

    private sealed class Dock
    {
        private static readonly (Weekdays Days, string Others)[] Calendars =
        [
            (Weekdays.Monday, ""), (Weekdays.Tuesday | Weekdays.Friday, ""), (Weekdays.Monday | Weekdays.Wednesday | Weekdays.Saturday, ""),
            (Weekdays.None, "last Tue"), (Weekdays.None, "1st Fri"), (Weekdays.None, "every 2 weeks from 2026-12-17"), (Weekdays.None, ""),
        ];

        private readonly TestBank test;
        private readonly Random random;
        private readonly HashSet<Period> periods = [];

        /// <summary>The visits of which a receipt says that they took less than all.</summary>
        private readonly HashSet<(string Agency, DateOnly? Day)> shorted = [];
        private int lots;

        public Dock(TestBank test, Random random)
        {
            (this.test, this.random) = (test, random);
            foreach ((int index, (Weekdays days, string others)) in Calendars.Index())
            {
                test.AddAgency($"A{index}", random.Next(300, 900), more: agency => (agency.Days, agency.OtherDays) = (days, others));
            }
        }

        /// <summary>Each visit's lines, as the run in force had them when its day ended.</summary>
        public Dictionary<(Period Period, string Agency, DateOnly Day), PlanLine[]> Passed { get; } = [];

        private Period Period => test.Request().Period;

        private DateOnly Today => test.Bank.Today;

        public void Receive() => test.AddLot($"L{++lots}", 20 * random.Next(5, 40), lot =>
        {
            lot.Date = Today.AddDays(random.Next(3) == 0 ? 2 : 0);
            lot.Expires = lot.Date.AddDays(random.Next(2) == 0 ? random.Next(4) : 60);
            lot.CasePounds = random.Next(2) == 0 ? Pounds.Whole(20) : null;
        });

        public void Work()
        {
            periods.Add(Period);
            Run? current = test.Bank.Store.Read(db => RunLookup.Current(db, Period));
            string agency = $"A{random.Next(Calendars.Length - 1)}";
            Action work = current is not { IsLive: true } && random.Next(3) > 0 ? () => test.Allocate() : random.Next(12) switch
            {
                0 => () => test.Revise(),
                1 => () => test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true }),
                2 => () => test.Revise(StaffChange.Pin(agency, Pounds.Whole(20 * random.Next(8)), "Van")),
                3 => () => RunLifecycle.Cancel(test.Bank, Period, "test"),
                4 or 5 => TopUp,
                6 => () => MoveCalendar(agency),
                7 or 8 when current is { Status: RunStatus.Draft } => () => RunLifecycle.Release(test.Bank, Period, "test"),
                _ => RecordAVisit,
            };

            try
            {
                work();
            }
            catch (InputException)
            {
                // A refusal, such as that of a stale draft, must leave everything in order too.
            }
        }

        public void EndTheDay()
        {
            if (test.Bank.Store.Read(db => RunLookup.Released(db, Period) is Run run ? StoredRun.Load(db, run) : null) is StoredRun stored)
            {
                foreach (Allocation share in stored.Allocations)
                {
                    if (stored.LinesByVisit(share.AgencyId).Where(line => line.Visit == Today).ToArray() is [_, ..] lines)
                    {
                        Passed[(Period, share.AgencyId, Today)] = lines;
                    }
                }
            }

            test.AdvanceDays(1);
            Upkeep.Run(test.Bank);
        }

        public void Check() => test.Bank.Store.Read(db =>
        {
            Dictionary<long, Lot> stock = db.Lots.ToDictionary(lot => lot.Id);
            ILookup<long, KeyValuePair<long, Pounds>> held = periods.SelectMany(period => Holds.Of(db, period)).ToLookup(pair => pair.Key);
            foreach (Lot lot in stock.Values)
            {
                Assert.Equal(lot.Received, lot.Allocated + lot.Expired + lot.WrittenOff + lot.OnHand);
                Assert.Equal(lot.Allocated, held[lot.Id].Total(pair => pair.Value));
            }

            if (RunLookup.LastReleased(db, Period) is Run run)
            {
                CheckRun(db, StoredRun.Load(db, run), stock);
            }

            return true;
        });

        private void CheckRun(FoodBankDb db, StoredRun stored, Dictionary<long, Lot> stock)
        {
            VisitLine[] lines = [.. stored.VisitLines.SelectMany(ofAgency => ofAgency)];
            Assert.All(lines, line => Assert.InRange(line.Visit, stock[line.LotId].Date, stock[line.LotId].Expires.GetValueOrDefault()));
            Assert.All(
                lines.Where(line => line.Visit < stored.Run.FirstOpenDay),
                line => Assert.True(Passed.ContainsKey((Period, line.AgencyId, line.Visit)) || HasReceipt(db, line), "A passed visit was given food."));

            var whole = Passed.Where(visit => visit.Key.Period == Period && !shorted.Contains((visit.Key.Agency, visit.Key.Day))).ToList();
            foreach (((_, string agency, DateOnly day), PlanLine[] then) in whole)
            {
                Assert.Equal(then, stored.LinesByVisit(agency).Where(line => line.Visit == day));
            }

            // Whether the run stands or was cancelled, their food is not back on the shelf.
            Dictionary<long, Pounds> held = Holds.Of(db, Period);
            Assert.All(
                whole.SelectMany(visit => visit.Value).GroupBy(line => line.LotId),
                gone => Assert.True(gone.Total(line => line.Pounds) <= held.GetValueOrDefault(gone.Key)));
        }

        private static bool HasReceipt(FoodBankDb db, VisitLine line) =>
            db.Receipts.Any(receipt => receipt.AgencyId == line.AgencyId && (receipt.Visit ?? receipt.Date) == line.Visit);

        private void TopUp()
        {
            Receive();
            test.TopUp();
        }

        private void MoveCalendar(string id) => test.Bank.Store.Write(db =>
        {
            Agency agency = db.Agencies.AsTracking().Single(row => row.Id == id);
            (agency.Days, agency.OtherDays) = Calendars[random.Next(Calendars.Length)];
        });

        private void RecordAVisit()
        {
            BookedVisit[] due = [.. test.Bank.Store.Read(db => VisitBook.In(test.Bank, db, Period)).Where(visit => visit.Day <= Today)];
            if (due.Length == 0)
            {
                return;
            }

            BookedVisit visit = due[random.Next(due.Length)];
            string agency = visit.Share.AgencyId;
            switch (random.Next(5))
            {
                case 0:
                    shorted.Add((agency, visit.Day));
                    Receipts.MarkDidNotCome(test.Bank, Period, agency, visit.Day, "test");
                    break;
                case 1:
                    shorted.Add((agency, visit.Day));
                    Receipts.Record(test.Bank, [new ReceiptEntry(Period, agency, new Pounds(visit.Pounds.Hundredths / 2)) { Date = visit.Day }], "test");
                    break;
                case 2:
                    Receipts.Unmark(test.Bank, Period, agency, visit.Day, "test");
                    break;
                default:
                    Receipts.MarkCollected(test.Bank, Period, agency, visit.Day, "test");
                    break;
            }
        }
    }
}
