using System.Text.RegularExpressions;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using AllocationOps.Spreadsheets;

namespace AllocationOps.Operations.Demo;

/// <summary>A made-up food bank of 70 agencies with cold chains, programmes, cases and receipts: half a year that ends this week.</summary>
internal static partial class WeeklySample
{
    private const int Weeks = 26;
    private const int PinnedWeek = 20;
    private const int ToppedUpWeek = 23;

    /// <summary>The Monday on which the sample's files end.</summary>
    private static readonly DateOnly WrittenFor = new(2026, 12, 21);

    public static Task LoadAsync(DataFolder folder, TimeProvider time, CancellationToken cancellation)
    {
        var demo = new DemoBank(folder, "Sample Valley Food Bank", Cadence.Weekly);
        Period last = Period.Holding(DemoBank.Open(folder, time).Today, Cadence.Weekly);
        int shift = last.FirstDay.DayNumber - WrittenFor.DayNumber;
        string Moved(string name) => Date().Replace(Resources.Text($"Samples.weekly.{name}.csv"), date => $"{DateOnly.ParseExact(date.Value, "O").AddDays(shift):O}");

        string[] log = Moved("donations").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        int imported = 1;
        void ReceiveUpTo(DateOnly day)
        {
            demo.GoTo(day);
            string[] rows = [.. log.Skip(imported).TakeWhile(row => DateOnly.ParseExact(Date().Match(row).Value, "O") <= day)];
            if (rows.Length > 0)
            {
                demo.Import(ImportKind.Donations, string.Join('\n', rows.Prepend(log[0])));
                imported += rows.Length;
            }
        }

        Period week = Period.Holding(last.FirstDay.AddDays(-7 * (Weeks - 1)), Cadence.Weekly);
        demo.GoTo(week.FirstDay);
        demo.Import(ImportKind.Agencies, Moved("agencies"));
        demo.TurnOnFairness();
        var random = new Random(1);
        for (int number = 1; number <= Weeks; number++, week = week.Next)
        {
            cancellation.ThrowIfCancellationRequested();
            ReceiveUpTo(week.FirstDay);
            Run run = demo.Allocate(week, mail: week == last);
            if (number == PinnedWeek)
            {
                run = demo.Allocate(week, RunKind.Revision, changes: StaffChange.Pin("A007", Pounds.Whole(400), "Only one volunteer this week"));
            }
            else if (number == ToppedUpWeek)
            {
                ReceiveUpTo(week.FirstDay.AddDays(2));
                run = demo.Allocate(week, RunKind.TopUp);
            }

            if (week != last)
            {
                demo.GoTo(week.FirstDay.AddDays(4));
                demo.Record(demo.Bank.Store.Read(db => MadeUpReceipts(StoredRun.Load(db, run), random)));
            }
        }

        return demo.WriteMailAsync(cancellation);
    }

    /// <summary>Most agencies collect everything. A few leave their last line behind, and a few send no receipt.</summary>
    private static List<ReceiptEntry> MadeUpReceipts(StoredRun stored, Random random) =>
    [
        .. stored.Allocations.Where(share => share.Pounds > Pounds.Zero && random.Next(25) > 0).Select(share =>
        {
            Pounds left = random.Next(20) == 0
                ? stored.Lines[share.AgencyId].OrderBy(line => stored.Lots[line.LotId].GoodUntil).Last().Pounds
                : Pounds.Zero;
            return new ReceiptEntry(stored.Run.Period, share.AgencyId, share.Pounds - left) { Date = DateLists.Split(share.Visits).Max() };
        }),
    ];

    [GeneratedRegex("[0-9]{4}-[0-9]{2}-[0-9]{2}")]
    private static partial Regex Date();
}
