namespace AllocationOps.Model.Text;

/// <summary>
/// What the reader can do about an error or a warning, where the way to do it depends on the front end.
/// A <see cref="Voice"/> words it as whole sentences. Warnings and alerts are stored with their remedies,
/// so a released remedy keeps its name and its properties' names.
/// </summary>
internal abstract record Remedy;
