namespace AllocationOps.Model.Periods;

/// <summary>What an agency's figures cover: a length of time, or with no <paramref name="Cadence"/> one visit.</summary>
internal readonly record struct Basis(Cadence? Cadence)
{
    public static readonly Basis Visit = new(null);

    /// <summary>As it is stored: "daily", "weekly", "monthly" or "visit".</summary>
    public string Name => Cadence?.ToString().ToLowerInvariant() ?? Unit();

    public static implicit operator Basis(Cadence cadence) => new(cadence);

    public static Basis Parse(string name) => name == Visit.Name ? Visit : Enum.Parse<Cadence>(name, ignoreCase: true);

    /// <summary>"day", "week", "month" or "visit".</summary>
    public string Unit() => Cadence?.Unit() ?? "visit";

    public override string ToString() => Name;
}
