namespace AllocationOps.Operations;

/// <summary>The user's input or request is wrong and nothing was changed. Each problem names its cause and remedy.</summary>
internal class InputException(params IReadOnlyList<string> problems) : Exception(string.Join(Environment.NewLine, problems))
{
    public IReadOnlyList<string> Problems { get; } = problems;
}
