using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Languages;
using static AllocationOps.Operations.Languages.Localizer;

namespace AllocationOps.Operations.Reports;

/// <summary>The mail to an agency. It says enough to act on without opening the PDF.</summary>
internal static class AgencyLetters
{
    private const int MostRowsListed = 40;
    private const int MostDaysInSubject = 2;
    private const int LongestTimeInSubject = 20;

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

        if (statement.HasEvents)
        {
            letter.Paragraph(text["mail.calendar"]);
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
        Localizer text = statement.Text;
        (Pounds weight, string when) = WeightAndWhen(statement);
        string news = statement.GetsFood
            ? text["mail.subjectFood", ("weight", weight), ("period", when)]
            : text["mail.subjectNoFood", ("period", when)];
        string subject = statement.Notice.Kind switch
        {
            NoticeKind.Cancelled => text["mail.subjectCancelled", ("period", when)],
            NoticeKind.Draft => text["mail.subjectDraft", ("news", news)],
            NoticeKind.Revised when statement.ToppedUp => text["mail.subjectToppedUp", ("weight", weight), ("period", when)],
            NoticeKind.Revised => text["mail.subjectRevised", ("news", news)],
            _ => news,
        };
        return $"{subject} ({statement.Share.Name})";
    }

    /// <summary>The coming days and their food, where that is short enough for a subject. Otherwise the period and all of its food.</summary>
    private static (Pounds Weight, string When) WeightAndWhen(Statement statement)
    {
        (Localizer text, string time) = (statement.Text, statement.Appointment.Time);
        IReadOnlyList<DateOnly> days = statement.IsCancelled ? statement.CalledOff : statement.Appointment.Days;
        bool showsTime = days.Count == 1 && !statement.IsCancelled && time.Length is > 0 and <= LongestTimeInSubject;
        return days.Count is 0 or > MostDaysInSubject
            ? (statement.Share.Pounds, text.InWords(statement.Run.Period))
            : (statement.ToCollect, showsTime ? $"{text.InWords(days)}, {time}" : text.InWords(days));
    }

    private static void Cancellation(LetterWriter letter, Statement statement)
    {
        Localizer text = statement.Text;
        string stayAway = statement switch
        {
            { OtherVisits: { Length: > 0 } visits } => visits,
            { Notice.Told: { Hundredths: > 0 } told } => text["mail.doNotComeFor", ("told", told)],
            _ => text["mail.doNotCome"],
        };
        letter.Headline(text["mail.cancelled", ("period", statement.Run.Period)]);
        string? keeping = RecallStatement.OnKeeping(statement.Papers.Bank, statement.Run, statement.Share.AgencyId, text);
        letter.Paragraph(Sentences(stayAway, keeping, text["mail.sorry"]));
    }

    private static void Allocation(LetterWriter letter, Statement statement)
    {
        (Localizer text, Run run, Allocation share) = (statement.Text, statement.Run, statement.Share);
        letter.Headline(Headline(statement));
        if (statement.WhenAndWhere is [_, ..] lines)
        {
            letter.Panel(lines);
        }

        if (statement.OtherVisits is { Length: > 0 } others)
        {
            letter.Paragraph(others);
        }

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
        Products(letter, statement);
        bool willCollect = statement.Standing is null && statement.Coming.Count > 0;
        letter.Paragraph(Sentences(text["mail.attached"], willCollect ? text["mail.bringIt"] : null));
    }

    /// <summary>The food of a passed visit is only in the PDF, and so is a list that is too long.</summary>
    private static void Products(LetterWriter letter, Statement statement)
    {
        Localizer text = statement.Text;
        VisitList[] ahead = [.. statement.Visits.Where(visit => !visit.HasPassed)];
        bool fits = ahead.Sum(visit => visit.Rows.Count) <= MostRowsListed;
        foreach (VisitList visit in ahead)
        {
            if (statement.ListsByVisit)
            {
                letter.Subheading(visit.Title(text));
            }

            IReadOnlyList<ProductRow> rows = fits ? visit.Rows : [];
            foreach (IGrouping<Storage, ProductRow> shelf in rows.GroupBy(row => row.Lot.Storage))
            {
                letter.Table(shelf.Key.Label(text), [.. shelf.Select(row => (Product(statement, row), Amount(statement, row)))]);
            }
        }
    }

    private static string Headline(Statement statement)
    {
        (Localizer text, Pounds weight, Period period) = (statement.Text, statement.Share.Pounds, statement.Run.Period);
        return statement switch
        {
            { Standing: Standing standing } =>
                text["mail.notInForce", ("standing", standing.Headline), ("weight", weight), ("period", period)],
            { HasCollectedAll: true } => text["mail.collectedAll", ("weight", weight), ("period", period)],
            { GetsFood: false } => text["mail.noFood", ("period", period)],
            { Coming: [] } => text["mail.allPassed", ("weight", weight), ("period", period)],
            _ when statement.ToCollect < weight =>
                text["mail.stillToCollect", ("weight", statement.ToCollect), ("total", weight), ("period", period)],
            _ => text["mail.toCollect", ("weight", weight), ("period", period)],
        };
    }

    private static string Product(Statement statement, ProductRow row)
    {
        (string name, Period period) = (row.Lot.Label(statement.Text), statement.Run.Period);
        return row.Lot.ExpiresIn(period) ? row.WithDate(name, period, statement.Text) : name;
    }

    private static string Amount(Statement statement, ProductRow row)
    {
        Localizer text = statement.Text;
        string amount = row.Amount(text);
        return !statement.ShowsChanges || row.Change == Pounds.Zero ? amount
            : row.Before == Pounds.Zero ? text["mail.newLine", ("amount", amount)]
            : row.Pounds == Pounds.Zero ? text["mail.removedLine", ("before", row.Before)]
            : text["mail.changedLine", ("amount", amount), ("before", row.Before)];
    }
}
