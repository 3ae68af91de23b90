using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Languages;
using static AllocationOps.Operations.Languages.Localizer;

namespace AllocationOps.Operations.Reports;

/// <summary>The mail to an agency. It says enough to act on without opening the PDF.</summary>
internal static class AgencyLetters
{
    private const int MostItemsListed = 40;

    public static Letter Write(Statement statement, string? link)
    {
        Localizer text = statement.Text;
        var letter = new LetterWriter(statement.Papers.Bank, Subject(statement), text.Language);
        letter.Paragraph(text["mail.hello", ("name", statement.Share.Name)]);
        if (statement.Notice.Kind == NoticeKind.Cancelled)
        {
            Cancellation(letter, statement);
        }
        else
        {
            Allocation(letter, statement);
        }

        if (link is not null)
        {
            letter.Link(text["mail.link"], link);
        }

        if (statement.Contact is string contact)
        {
            letter.Paragraph(contact);
        }

        return letter.Finish();
    }

    private static string Subject(Statement statement)
    {
        (Localizer text, Allocation share, Period period) = (statement.Text, statement.Share, statement.Run.Period);
        string news = statement.GetsFood
            ? text["mail.subjectFood", ("weight", share.Pounds), ("period", period)]
            : text["mail.subjectNoFood", ("period", period)];
        string subject = statement.Notice.Kind switch
        {
            NoticeKind.Cancelled => text["mail.subjectCancelled", ("period", period)],
            NoticeKind.Draft => text["mail.subjectDraft", ("news", news)],
            NoticeKind.Revised when statement.ToppedUp => text["mail.subjectToppedUp", ("weight", share.Pounds), ("period", period)],
            NoticeKind.Revised => text["mail.subjectRevised", ("news", news)],
            _ => news,
        };
        return $"{subject} ({share.Name})";
    }

    private static void Cancellation(LetterWriter letter, Statement statement)
    {
        Localizer text = statement.Text;
        string stayAway = statement.Notice.Told is { Hundredths: > 0 } told
            ? text["mail.doNotComeFor", ("told", told)]
            : text["mail.doNotCome"];
        letter.Headline(text["mail.cancelled", ("period", statement.Run.Period)]);
        letter.Paragraph(Sentences(stayAway, text["mail.yoursToKeep"]));
    }

    private static void Allocation(LetterWriter letter, Statement statement)
    {
        (Localizer text, Run run, Allocation share) = (statement.Text, statement.Run, statement.Share);
        letter.Headline(Headline(statement));
        if ((statement.Standing?.Text ?? statement.Change) is string change)
        {
            letter.Paragraph(Sentences(statement.ToppedUp ? text["mail.toppedUp"] : null, change));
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

        string meals = text["mail.meals", ("meals", run.Meals(share.Pounds)), ("share", text.Percent(share.FillRate))];
        letter.Paragraph(Sentences(meals, statement.Network));
        letter.Paragraph(statement.Reason);
        if (statement.Items.Count <= MostItemsListed)
        {
            foreach (IGrouping<Storage, Item> shelf in statement.Items.GroupBy(item => item.Lot.Storage))
            {
                letter.Table(shelf.Key.Label(text), [.. shelf.Select(item => (Product(statement, item.Lot), Amount(statement, item)))]);
            }
        }

        bool willCollect = statement.Standing is null && !statement.HasCollectedAll;
        letter.Paragraph(Sentences(text["mail.attached"], willCollect ? text["mail.bringIt"] : null));
    }

    private static string Headline(Statement statement)
    {
        (Localizer text, Pounds weight, Period period) = (statement.Text, statement.Share.Pounds, statement.Run.Period);
        return statement switch
        {
            { Standing: Standing standing } =>
                text["mail.notInForce", ("standing", standing.Headline), ("weight", weight), ("period", period)],
            { HasCollectedAll: true } => text["mail.collectedAll", ("weight", weight), ("period", period)],
            { GetsFood: true } => text["mail.toCollect", ("weight", weight), ("period", period)],
            _ => text["mail.noFood", ("period", period)],
        };
    }

    private static string Product(Statement statement, RunLot lot)
    {
        Localizer text = statement.Text;
        return lot.ExpiresIn(statement.Run.Period)
            ? text["food.useBy", ("food", lot.Label(text)), ("day", lot.GoodUntilInWords(text))]
            : lot.Label(text);
    }

    private static string Amount(Statement statement, Item item)
    {
        Localizer text = statement.Text;
        string amount = item.Lot.Amount(item.Pounds, text);
        return !statement.ShowsChanges || item.Change == Pounds.Zero ? amount
            : item.Before == Pounds.Zero ? text["mail.newLine", ("amount", amount)]
            : item.Pounds == Pounds.Zero ? text["mail.removedLine", ("before", item.Before)]
            : text["mail.changedLine", ("amount", amount), ("before", item.Before)];
    }
}
