using AllocationOps.Model;
using AllocationOps.Operations.Scheduling;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Scheduling;

public sealed class InboxTests : IDisposable
{
    private const string Agencies = "id,name,demand\nA,Ash Pantry,100\n";
    private const string Donations = "date,product,pounds\n2026-12-21,Rice,500\n";

    private readonly TestBank test = new("Mail:Staff=staff@example.org");

    public void Dispose() => test.Dispose();

    [Fact]
    public void Agencies_go_before_donations_and_receipts_last_whatever_their_names_and_ages()
    {
        test.AddAgency("B", 100);
        test.AddLot("L1", 500);
        test.RunThisWeek();
        test.DropInInbox("a.csv", "period,agency,pounds\n2026-W52,B,80\n");
        test.DropInInbox("b.csv", Donations);
        test.DropInInbox("c.csv", Agencies);

        Import();

        Assert.Equal(["a.csv", "b.csv", "c.csv"], test.InboxFiles("done"));
        List<string> audit = test.Bank.Store.Read(db => db.Set<Data.Records.AuditEntry>().OrderBy(entry => entry.Id).Select(entry => entry.What).ToList());
        Assert.Matches(@"c\.csv.*b\.csv.*a\.csv", string.Join(' ', audit));
    }

    [Fact]
    public async Task A_bad_file_is_rejected_alone_beside_a_note_and_its_correction_closes_the_alert()
    {
        test.DropInInbox("agencies.csv", Agencies);
        test.DropInInbox("gifts.csv", "date,product,pounds\n2026-12-21,Rice,500\n2026-12-21,Beans,lots\n");
        test.DropInInbox("photo.png", "\u0089PNG\0\0\0\n");

        Import();

        Assert.Equal(["gifts.csv", "gifts.csv.why.txt", "photo.png", "photo.png.why.txt"], test.InboxFiles("rejected"));
        Assert.Contains("row 3", File.ReadAllText(Path.Combine(test.Folder.Inbox, "rejected", "gifts.csv.why.txt")));
        Assert.Equal(["gifts.csv was rejected", "photo.png was rejected"], (await test.CollectMail()).Select(mail => mail.Subject).Order());
        Assert.Equal((1, Pounds.Zero), (test.Bank.Store.Read(db => db.Agencies.Count()), Received()));

        test.DropInInbox("gifts.csv", Donations);
        Import();
        Assert.Equal("photo.png was rejected", Assert.Single(test.OpenAlerts()).Subject);
    }

    [Fact]
    public void The_same_file_again_changes_nothing_and_overwrites_nothing()
    {
        for (int night = 0; night < 3; night++)
        {
            test.DropInInbox("log.csv", Donations);
            Import();
        }

        Assert.Equal(Pounds.Whole(500), Received());
        Assert.Equal(["log 2026-12-21 (2).csv", "log 2026-12-21.csv", "log.csv"], test.InboxFiles("done"));
    }

    [Fact]
    public void Lock_files_and_unfinished_downloads_are_left_alone()
    {
        string[] names = [".~lock.log.xlsx#", "Thumbs.db", "log.csv.part", "~$log.xlsx"];
        Array.ForEach(names, name => test.DropInInbox(name, Donations));

        Import();

        Assert.Equal(names, test.InboxFiles());
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public async Task A_file_that_is_still_being_written_is_waited_for()
    {
        Task import;
        await using (var writer = new StreamWriter(new FileStream(test.WriteFile("data/inbox/log.csv", ""), FileMode.Open, FileAccess.Write, FileShare.None)))
        {
            writer.Write("date,product,pounds\n2026-12-21,Rice,12");
            writer.Flush();
            import = Task.Run(Import);
            await Task.Delay(400);
            writer.Write("00\n");
        }

        await import;
        Assert.Equal(Pounds.Whole(1200), Received());
    }

    [Fact]
    public void The_wait_is_bounded_and_the_unfinished_file_stays_with_an_alert()
    {
        test.Set("Schedule:InboxWaitSeconds=1");
        test.DropInInbox("agencies.csv", Agencies);
        File.SetLastWriteTimeUtc(test.WriteFile("data/inbox/log.csv", "date,product,pounds\n2026-12-21,Rice,12"), DateTime.UtcNow.AddHours(1));

        Import();

        Assert.Equal(["log.csv"], test.InboxFiles());
        Assert.Equal(Pounds.Zero, Received());
        Assert.Equal("log.csv was not imported", Assert.Single(test.OpenAlerts()).Subject);
    }

    private void Import() => Inbox.ImportAll(test.Bank, CancellationToken.None);

    private Pounds Received() => test.Bank.Store.Read(db => db.Lots.AsEnumerable().Total(lot => lot.Received));
}
