namespace AllocationOps.Operations.Importing;

internal enum DateOrder
{
    Mdy,
    Dmy,
    Ymd,
}

internal sealed class ImportSettings
{
    public DateOrder DateOrder { get; init; }
}
