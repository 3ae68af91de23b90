namespace AllocationOps.Optimization.Planning;

/// <summary>What a pound of some food counts for with an agency.</summary>
internal enum Liking
{
    Less = 0,
    Usual = 1,
    More = 2,
}
