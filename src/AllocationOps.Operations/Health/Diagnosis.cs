using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Health;

/// <summary>What one of the doctor's checks found.</summary>
internal sealed record Diagnosis(Finding Finding, Message Detail)
{
    public static Diagnosis Ok(Message detail) => new(Finding.Ok, detail);

    public static Diagnosis Warning(Message detail) => new(Finding.Warning, detail);

    public static Diagnosis Problem(Message detail) => new(Finding.Problem, detail);
}
