using System.Text.Json.Serialization;
using AllocationOps.Model.Text;

namespace AllocationOps.Model.Remedies;

/// <summary>
/// Remedies that concern reading a file or a form's rows. Each holds the values that would apply it:
/// a field by its name, a header as the file writes it, rows as "12,40-45", and a unit as "lb" or "kg".
/// </summary>
internal abstract record ImportRemedy : Remedy
{
    [JsonConverter(typeof(JsonStringEnumConverter<RowDoubt>))]
    internal enum RowDoubt
    {
        AnotherTable,
        DailyTotal,
        NotAnAgency,
        Summary,
        BelowTheTotal,
        SumOfOthers,
        Unnamed,
        Marked,
    }

    [JsonConverter(typeof(JsonStringEnumConverter<ColumnDoubt>))]
    internal enum ColumnDoubt
    {
        NotUnderstood,
        NotNumbers,
        NotUnits,
        IdsStartAgain,
        IdsAreShared,
    }

    /// <summary>The reading option that caused something. Unlike the others, it is said inside a sentence.</summary>
    internal sealed record Option(string Name, string Value = "") : ImportRemedy;

    // Rows
    internal sealed record SkipRows(string Rows, RowDoubt Doubt) : ImportRemedy;

    internal sealed record KeepRow(int Row) : ImportRemedy;

    internal sealed record ReplaceLot(int Row) : ImportRemedy;

    internal sealed record FilterOut(string Header, string Value) : ImportRemedy;

    internal sealed record FillBlanks : ImportRemedy;

    internal sealed record FillDittos : ImportRemedy;

    // Columns
    internal sealed record AddColumn(string Field) : ImportRemedy;

    internal sealed record AddDemandColumn(string Unit) : ImportRemedy;

    internal sealed record NameDemandColumn : ImportRemedy;

    internal sealed record ChooseColumn(string Field, string Header, string OtherHeader) : ImportRemedy;

    internal sealed record SwitchColumn(string Field, string Header) : ImportRemedy;

    internal sealed record ReplaceColumn(string Field) : ImportRemedy;

    /// <summary>The header is null where no other column holds numbers.</summary>
    internal sealed record RealignColumn(string Field, string? Header) : ImportRemedy;

    internal sealed record UseIgnoredColumn : ImportRemedy;

    internal sealed record UseUnitColumn(string Header) : ImportRemedy;

    internal sealed record UsePeriodColumn(string Header) : ImportRemedy;

    internal sealed record ConfirmWeightColumn(string Field, string Header, string Unit) : ImportRemedy;

    internal sealed record LeaveOutColumn(string Field, ColumnDoubt Doubt) : ImportRemedy;

    // Values
    internal sealed record IgnoreUnitColumn(string Unit) : ImportRemedy;

    internal sealed record IgnoreUnitNote(string Unit) : ImportRemedy;

    internal sealed record SetOneUnit(string Unit) : ImportRemedy;

    internal sealed record SetPeriod : ImportRemedy;

    /// <param name="Order">mdy, dmy or ymd.</param>
    /// <param name="Meaning">The doubtful date as it reads in that order.</param>
    internal sealed record SetDateOrder(string Order, string Meaning) : ImportRemedy;

    /// <param name="Mark">point or comma.</param>
    /// <param name="Meaning">The doubtful number as it reads with that mark.</param>
    internal sealed record SetDecimalMark(string Mark, string Meaning) : ImportRemedy;

    // Files
    internal sealed record NameEncoding : ImportRemedy;

    internal sealed record CheckEncoding(string Example) : ImportRemedy;

    internal sealed record ChooseSheet(IReadOnlyList<string> Sheets) : ImportRemedy;

    internal sealed record CorrectSheet(IReadOnlyList<string> Sheets) : ImportRemedy;

    internal sealed record ReadOtherSheet(IReadOnlyList<string> Sheets) : ImportRemedy;

    internal sealed record ImportAsReceipts : ImportRemedy;

    internal sealed record NameKind : ImportRemedy;

    internal sealed record ImportAndRun : ImportRemedy;

    internal sealed record ExportAsCsv : ImportRemedy;

    // What is stored
    internal sealed record CountAsOnHand : ImportRemedy;

    internal sealed record RemoveReplacedLot(string Lot) : ImportRemedy;

    internal sealed record RemoveDoubledLots(IReadOnlyList<string> Lots) : ImportRemedy;

    internal sealed record RemoveTwinLot(string Lot) : ImportRemedy;

    internal sealed record RemoveMissingLots(IReadOnlyList<string> Lots) : ImportRemedy;

    internal sealed record MergeAgencies(string From, string Into) : ImportRemedy;

    internal sealed record SettleHeldRow : ImportRemedy;

    internal sealed record SettleHeldRows : ImportRemedy;

    internal sealed record FindHeldRow : ImportRemedy;

    internal sealed record ReviseRun(string Period) : ImportRemedy;

    internal sealed record FindRun : ImportRemedy;
}
