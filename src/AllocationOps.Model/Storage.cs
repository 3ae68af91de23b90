namespace AllocationOps.Model;

internal enum Storage
{
    Dry,
    Refrigerated,
    Frozen,
}
