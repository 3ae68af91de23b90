using AllocationOps.Data.Records;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Reports;

/// <summary>What staff should act on after a run.</summary>
internal sealed class Attention(RunPapers papers)
{
    public const int MostNamed = 10;

    /// <summary>Food left over that the next period can no longer hand out, soonest first.</summary>
    public IReadOnlyList<RunLot> Expiring { get; } =
    [
        .. papers.Stored.Lots.Values
            .Where(lot => lot.LeftOver > Pounds.Zero && lot.GoodUntil <= papers.Run.LastDay.AddDays(papers.Bank.Settings.Stock.CollectionDays))
            .OrderBy(lot => lot.GoodUntil).ThenBy(lot => lot, Item.ShelfOrder),
    ];

    public IReadOnlyList<string> WithoutAddress { get; } =
    [
        .. papers.Stored.Allocations.Where(share => share.Reason != ShareReason.Inactive && papers.WithoutAddress.Contains(share.AgencyId))
            .Select(share => share.Label()),
    ];

    public static string WhyLeft(RunLot lot, Formatter format) =>
        lot.LeftoverReason is LeftoverReason reason ? Reasons.ForLeftover(reason, format) : "";

    public IReadOnlyList<string> Points() => FrontEnds.Mail(papers.Bank).Say(Messages());

    public IEnumerable<Message> Messages()
    {
        Formatter format = papers.Bank.Format;
        foreach (IGrouping<string, RunLot> lots in Expiring.GroupBy(lot => WhyLeft(lot, format)))
        {
            string[] names = [.. lots.Select(lot => $"{lot.Label()} (lot {lot.Code}, {format.ShortDay(lot.GoodUntil)})")];
            yield return $"{lots.Total(lot => lot.LeftOver)} will expire unallocated: {Words.Series(names, most: 3)}. {lots.Key}";
        }

        foreach (RunLot lot in papers.Stored.Lots.Values.Where(lot => papers.Run.IsLive && lot.Missing > Pounds.Zero))
        {
            yield return $"This run promises up to {lot.Missing} of {lot.Label()} (lot {lot.Code}) that is no longer there. "
                + $"Release the draft that repairs it, or revise the run.";
        }

        if (WithoutAddress.Count > 0)
        {
            yield return $"{Words.Count(WithoutAddress.Count, "agency has", "agencies have")} no email address and must be told another way: "
                + $"{Words.Series(WithoutAddress, MostNamed)}.";
        }

        foreach (Message warning in papers.Run.Warnings().Concat(Unprintable().Select(Message.Plain)))
        {
            yield return warning;
        }
    }

    /// <summary>The agencies' PDFs are made where nobody watches, so what they cannot print is found here too.</summary>
    private IEnumerable<string> Unprintable()
    {
        var type = new Typesetter();
        type.Check(papers.Stored.Allocations.Select(share => share.Label()));
        type.Check(papers.Stored.Lots.Values.Select(lot => $"{lot.Label()} {lot.Code}"));
        type.Check([papers.Bank.Settings.FoodBank.Name, papers.Bank.Settings.FoodBank.Contact]);
        return type.Warnings();
    }
}
