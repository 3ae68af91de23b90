namespace AllocationOps.Model.Text;

/// <summary>What people read and type. Storage, JSON and SQL views are always in pounds.</summary>
internal enum WeightUnit
{
    Lb,
    Kg,
}
