using System.Text.RegularExpressions;
using AllocationOps.Data.Records;
using AllocationOps.Spreadsheets;
using AllocationOps.Spreadsheets.Layout;
using AllocationOps.Spreadsheets.Values;

namespace AllocationOps.Operations.Importing;

/// <summary>Reads a donation's status. A text that speaks of a hold or a recall keeps the lot back, unless it plainly denies it.</summary>
internal static partial class StatusColumn
{
    /// <summary>Null if the cell is blank or cannot be read.</summary>
    public static LotStatus? Read(Table table, Row row)
    {
        string text = table.Text(row, DonationFields.Status);
        if (Keywords.IsNothing(text) || table.ColumnOf(DonationFields.Status) is not Column column)
        {
            return null;
        }

        // Under a header such as "On hold?", the cell is a yes or a no.
        LotStatus? asked = Restriction(Words(column.Name));
        LotStatus? status = Of(Words(text))
            ?? (asked is null ? null : Keywords.YesOrNo(text) switch { true => asked, false => LotStatus.Available, null => null });
        if (status is null && !IgnoredColumns.IsWithdrawn(text))
        {
            table.Findings.Warn("a status was not understood", row.Number, column,
                $"{CellText.Quoted(text)} is not a known status, so it was read as blank. To keep the lot back, write hold or recalled.");
        }

        return status;
    }

    private static string Words(string text) => Keywords.Word(text).Replace('-', ' ').Replace('_', ' ');

    private static LotStatus? Of(string words) => Free().IsMatch(words) ? LotStatus.Available : Restriction(words);

    private static LotStatus? Restriction(string words) =>
        Recalled().IsMatch(words) ? LotStatus.Recalled : Held().IsMatch(words) ? LotStatus.Hold : null;

    [GeneratedRegex(
        "^(available|ok|okay|good|released|cleared|approved|passed|accepted|received|delivered|posted|completed?|active|open|normal|none" +
        "|in stock|on hand|disponible|(no|not|not on|off|released from) (hold|held|quarantined?|recall(ed)?)" +
        "|(hold|quarantine|recall) (lifted|released|cleared|removed))$")]
    private static partial Regex Free();

    [GeneratedRegex(@"\b(recall|retirad[oa])")]
    private static partial Regex Recalled();

    [GeneratedRegex(
        @"\b(((on|qa|qc)?hold|held|blocked|embargo(ed)?|unavailable|not (available|released)|cuarentena|retenid[oa])\b|quarantin" +
        @"|(do not|don.?t) (ship|use|distribute|release|pick|allocate))")]
    private static partial Regex Held();
}
