using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Reports;

/// <summary>The mail to an agency. It says enough to act on without opening the PDF.</summary>
internal static class AgencyLetters
{
    private const int MostItemsListed = 40;

    public static Letter Write(Statement statement, string? link)
    {
        var letter = new LetterWriter(statement.Papers.Bank, Subject(statement));
        letter.Paragraph($"Hello {statement.Share.Name},");
        if (statement.Notice.Kind == NoticeKind.Cancelled)
        {
            letter.Headline($"Your allocation for {statement.Run.Period.InWords} is cancelled.");
            string food = statement.Notice.Told is { Hundredths: > 0 } told ? $"the {told} lb" : "any food";
            letter.Paragraph($"Please do not come for {food} that we told you of. Food that you have already collected is yours to keep. We are sorry.");
        }
        else
        {
            Allocation(letter, statement);
        }

        if (link is not null)
        {
            letter.Link("Open your page to confirm what you collected, or to tell us of a change", link);
        }

        if (statement.Contact is string contact)
        {
            letter.Paragraph(contact);
        }

        return letter.Finish();
    }

    private static string Subject(Statement statement)
    {
        (Allocation share, string period) = (statement.Share, statement.Run.Period.InWords);
        string news = statement.GetsFood ? $"{share.Pounds} lb of food for {period}" : $"No food for {period}";
        return statement.Notice.Kind switch
        {
            NoticeKind.Cancelled => $"Cancelled: food for {period}",
            NoticeKind.Draft => $"Draft: {news}",
            NoticeKind.Revised when statement.ToppedUp => $"Revised, with more food: {share.Pounds} lb for {period}",
            NoticeKind.Revised => $"Revised: {news}",
            _ => news,
        } + $" ({share.Name})";
    }

    private static void Allocation(LetterWriter letter, Statement statement)
    {
        (Run run, Allocation share) = (statement.Run, statement.Share);
        var standing = Standing.Of(run, statement.Notice);
        letter.Headline(
            standing is not null ? $"{standing.Headline}: {share.Pounds} lb for {run.Period.InWords}."
            : statement.HasCollectedAll ? $"You have collected all {share.Pounds} lb of your food for {run.Period.InWords}. There is no more to collect."
            : statement.GetsFood ? $"You have {share.Pounds} lb of food to collect for {run.Period.InWords}."
            : $"We have no food for you for {run.Period.InWords}.");
        if ((standing?.Text ?? statement.Change) is string change)
        {
            letter.Paragraph(statement.ToppedUp ? $"More food has come in, so we have topped up your allocation. {change}" : change);
        }

        if (!statement.GetsFood)
        {
            letter.Paragraph(statement.Reason);
            return;
        }

        if (!statement.HasCollectedAll && statement.AlreadyCollected is string collected)
        {
            letter.Paragraph(collected);
        }

        string network = statement.NetworkShare is string met ? $" Across the network, {met} of need is met." : "";
        letter.Paragraph($"That is about {Words.Count(run.Meals(share.Pounds), "meal")}, and meets {Formatter.Percent(share.FillRate)} of your need.{network}");
        letter.Paragraph(statement.Reason);
        if (statement.Items.Count <= MostItemsListed)
        {
            foreach (IGrouping<Storage, Item> shelf in statement.Items.GroupBy(item => item.Lot.Storage))
            {
                letter.Table(shelf.Key.Label(), [.. shelf.Select(item => (Product(item.Lot, run.Period), Amount(item, statement.ShowsChanges)))]);
            }
        }

        letter.Paragraph($"The attached PDF has the full list.{(standing is null && !statement.HasCollectedAll ? " Please bring it to sign when you collect." : "")}");
    }

    private static string Product(RunLot lot, Period period) => lot.ExpiresIn(period) ? $"{lot.Label()}, use by {lot.UseBy(period)}" : lot.Label();

    private static string Amount(Item item, bool withChange) =>
        !withChange || item.Change == Pounds.Zero ? item.Lot.Amount(item.Pounds)
        : item.Before == Pounds.Zero ? $"{item.Lot.Amount(item.Pounds)}, new"
        : $"{(item.Pounds == Pounds.Zero ? "none" : item.Lot.Amount(item.Pounds))}, was {item.Before} lb";
}
