using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Languages;

namespace AllocationOps.Operations.Reports;

/// <summary>What one agency is told of a recall, by mail and on its page alike.</summary>
/// <param name="StillHas">Its answer. Null until it gives one.</param>
internal sealed record RecallStatement(Recall Recall, IReadOnlyList<(Lot Lot, RecallLine Line)> Food, Pounds? StillHas)
{
    /// <summary>For this long after a recall, the agency is reminded of it.</summary>
    private const int DaysRemembered = 90;

    /// <summary>The agency's recalls: the unanswered first, then the newest.</summary>
    public static List<RecallStatement> Of(FoodBankDb db, string agencyId)
    {
        List<string> records = [.. new Merges(db).RecordsOf(agencyId)];
        List<RecallNotice> notices = [.. db.Set<RecallNotice>().Where(notice => records.Contains(notice.AgencyId))];

        RecallStatement Statement(IGrouping<long, RecallNotice> same)
        {
            var food = db.Set<RecallLine>().Where(line => line.RecallId == same.Key && records.Contains(line.AgencyId))
                .Join(db.Lots, line => line.LotId, lot => lot.Id, (line, lot) => new { lot, line }).OrderBy(row => row.lot.Id).ToList();
            return new RecallStatement(
                db.Set<Recall>().Single(recall => recall.Id == same.Key),
                [.. food.Select(row => (row.lot, row.line))],
                same.All(notice => notice.AnsweredAt is not null) ? same.Total(notice => notice.StillHas ?? Pounds.Zero) : null);
        }

        return
        [
            .. notices.GroupBy(notice => notice.RecallId).Select(Statement)
                .OrderBy(statement => statement.StillHas is not null).ThenByDescending(statement => statement.Recall.Id),
        ];
    }

    /// <summary>What a cancellation says of the food that the agency has. Null if some of it is on hold, and may yet be recalled.</summary>
    public static string? OnKeeping(Installation bank, Run run, string agencyId, Localizer text) => bank.Store.Read(db =>
    {
        DateOnly since = run.FirstDay.AddDays(-DaysRemembered);
        if (Of(db, agencyId).Exists(statement => DateOnly.FromDateTime(statement.Recall.At) >= since))
        {
            return text["recall.reminder"];
        }

        IQueryable<long> runIds = db.Runs.Where(other => other.Period == run.Period && other.ReleasedAt != null).Select(other => other.Id);
        bool hadHeldFood = db.AllocationLines.Where(line => runIds.Contains(line.RunId) && line.AgencyId == agencyId)
            .Any(line => db.Lots.Any(lot => lot.Id == line.LotId && lot.Status != LotStatus.Available));
        return hadHeldFood ? null : text["statement.yoursToKeep"];
    });

    public static string Name(Lot lot, Localizer text) => lot.Product.Length > 0 ? lot.Product : text["food.assorted"];

    /// <summary>All by which a volunteer can find the food.</summary>
    public static List<(string Label, string Value)> Facts(Lot lot, RecallLine line, Localizer text)
    {
        string days = line.FirstDay == line.LastDay
            ? text.Format.Day(line.FirstDay)
            : text["period.range", ("first", line.FirstDay), ("last", line.LastDay)];
        (string Label, string Value)[] facts =
        [
            (text["recall.supplierLot"], lot.SupplierLot),
            (text["recall.lot"], lot.Code),
            (text["recall.date"], lot.Expires is DateOnly expires ? text.Format.Day(expires) : ""),
            (text["recall.amount", ("collected", line.Collected)], text.Format.Weight(line.Pounds)),
            (text["recall.when"], days),
        ];
        return [.. facts.Where(fact => fact.Value.Length > 0)];
    }

    /// <summary>Whether the agency's page still points to it.</summary>
    public bool IsCurrent(Installation bank) => StillHas is null || Recall.At.AddDays(DaysRemembered) > bank.UtcNow;

    public string Products(Localizer text) => text.Series([.. Food.Select(food => Name(food.Lot, text)).Distinct()]);

    public string Headline(Localizer text) => text["recall.headline", ("food", Products(text))];

    /// <param name="link">The address of the agency's page, if it can reach the server.</param>
    public Letter Letter(Installation bank, Agency agency, string? link)
    {
        var text = Localizer.For(bank, agency.Language);
        var letter = new LetterWriter(bank, $"{text["recall.subject", ("food", Products(text))]} ({agency.Name})", text.Language);
        letter.Paragraph(text["mail.hello", ("name", agency.Name)]);
        letter.Headline(Headline(text));
        letter.Paragraph(text["recall.setAside"]);
        letter.Panel([Recall.Reason]);
        foreach ((Lot lot, RecallLine line) in Food)
        {
            letter.Table(Name(lot, text), Facts(lot, line, text));
        }

        letter.Paragraph(text["recall.pleaseAnswer"]);
        if (link is not null)
        {
            letter.Link(text["recall.link"], $"{link}/recalls");
        }

        if (bank.Settings.FoodBank.Contact is { Length: > 0 } contact)
        {
            letter.Paragraph(text["share.contact", ("contact", contact)]);
        }

        return letter.Finish();
    }
}
