using AllocationOps.Data.Records;
using AllocationOps.Operations.Access;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Links;
using AllocationOps.Testing;

namespace AllocationOps.App.Tests.Database;

/// <summary>A small, made-up food bank with rows in every table. A new table needs a step here.</summary>
internal static class FullBank
{
    public const string Manager = "manager";

    public static async Task<TestBank> OnSqliteAsync()
    {
        var test = new TestBank(TestBank.OnSqlite, "Mail:Staff=staff@example.org");
        async Task Do(params string[] args) => (await test.Allocops(args)).Succeeded();
        Task Import(string kind, string text, params string[] options) => Do(["import", kind, test.WriteFile($"{kind}.csv", text), .. options]);

        await Import("agencies", """
            id,name,email,demand,people,capacity,frozen,days,from,to
            007,Keiki O Ka ‘Āina,keiki@example.org,400.25,,300,100,mon;thu,,
            B,"Єдність, ""East"" Pantry",east@example.org,,50,,,,,
            C,Hội Thánh,hoi@example.org,250,,500,,,,
            C,Hội Thánh,,,,0,,,2027-02-01,2027-02-07
            """);
        const string log = """
            date,donor,product,storage,expires,case_pounds,lbs_in
            2026-12-20,Mill,Rice,dry,,,600
            2026-12-21,Farm,Peas,frozen,2027-03-01,12.5,250
            """;
        await Import("donations", log, "--map", "pounds=lbs_in");
        await Do("run");
        await Do("run", "--revise", "--pin", "B=100", "--reason", "The van is small.");
        await Do("adjust", "--agency", "C", "--lot", test.Stock().Lots.First(lot => lot.Product == "Rice").Lot, "--pounds", "10", "--reason", "It has enough.");
        await Import("receipts", "period,agency,pounds,signed_by\n2026-W52,B,90,Volunteer\n");
        await Do("handout", "C", "Rice", "--pounds", "5", "--note", "A walk-in");
        await Import("donations", log.Replace(",600", ",650"), "--map", "pounds=lbs_in");

        await Import("donations", "id,date,product,pounds\nPB,2026-12-21,Peanut butter,20\n");
        await Do("handout", "B", "PB", "--pounds", "20");
        await Do("recall", "PB", "--reason", "May contain glass.");

        test.Bank.Store.Write(db =>
        {
            Invitations.For(test.Bank, db, Users.Add(test.Bank, db, "viewer", Role.Viewer, TestSite.Password, "test"), "test");
            Alerts.Raise(test.Bank, db, "example", "An example alert", $"It is waiting to be mailed.");
        });
        test.Bank.Store.Write(db => db.Add(new CountLine { Fingerprint = "f", Day = test.Bank.Today, Subject = "lot A", Pounds = new(100) }));
        ApiTokens.Add(test.Bank, "dashboard", Role.Viewer, days: null, "test");
        IdempotencyRecords.Claim(test.Bank, "request-1", "hash");
        IdempotencyRecords.Keep(test.Bank, "request-1", 201, "/api/v1/runs/2026-W52", "{}"u8.ToArray());
        DemandRequests.Ask(test.Bank, test.Bank.Store.Read(db => db.Agencies.Single(agency => agency.Id == "C")), 300, "More families.");

        // The host makes the keys of its cookies. With mail off it leaves the waiting mail as it is.
        test.Set("Mail:Transport=off");
        await using (TestSite site = await TestSite.StartAsync(test))
        {
            using HttpClient signedIn = await site.SignedInAsync(name: Manager);
        }

        // The host took its logs with it.
        test.Set();

        // The newest id is then one that no row has.
        test.Bank.Store.Write(db => Alerts.Record(test.Bank, db, "gone", "A deleted alert", $""));
        test.Sql("DELETE FROM alerts WHERE key = 'gone'");

        Assert.Empty(test.Contents().Where(table => table.Value.Count == 0).Select(table => table.Key));
        return test;
    }
}
