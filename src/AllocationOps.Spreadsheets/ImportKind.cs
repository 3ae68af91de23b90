namespace AllocationOps.Spreadsheets;

internal enum ImportKind
{
    Agencies,
    Donations,
    Receipts,
    Count,
}
