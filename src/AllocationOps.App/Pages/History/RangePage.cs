using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.History;

/// <summary>A page over a range of days: by default, the twelve months up to the latest released run.</summary>
internal abstract class RangePage(Installation bank) : ConsolePage(bank)
{
    /// <summary>With more periods than this, they are summed by month unless staff say otherwise.</summary>
    private const int MostPeriods = 62;

    /// <summary>The first and last day of all that the page can show. Null when there is nothing.</summary>
    public (DateOnly First, DateOnly Last)? Span { get; private set; }

    public HistoryRange Range { get; private set; } = HistoryRange.All;

    protected override void Load(FoodBankDb db)
    {
        Span = SpanOf(db);
        if (Span is not (DateOnly first, DateOnly last))
        {
            return;
        }

        DateOnly yearBefore = new DateOnly(last.Year, last.Month, 1).AddMonths(-11);
        Range = new HistoryRange(first > yearBefore ? first : yearBefore, last, Grain.Period);
        try
        {
            Range = HistoryRange.Parse(Asked("from") ?? Show.Plain(Asked("to") is null ? Range.From : null), Asked("to") ?? Show.Plain(Asked("from") is null ? last : null), Asked("by"));
            Range = Range with { From = Range.From == HistoryRange.All.From ? first : Range.From, To = Range.To == HistoryRange.All.To ? last : Range.To };
            (DateOnly from, DateOnly to) = (Range.From, Range.To);
            if (Asked("by") is null && ReleasedRuns.CountBetween(db, from, to) > MostPeriods)
            {
                Range = Range with { By = to.Year - from.Year > 2 ? Grain.Quarter : Grain.Month };
            }

            LoadRange(db);
        }
        catch (InputException mistake)
        {
            Refuse(mistake);
        }
    }

    protected virtual (DateOnly First, DateOnly Last)? SpanOf(FoodBankDb db) => ReleasedRuns.Span(db);

    protected abstract void LoadRange(FoodBankDb db);
}
