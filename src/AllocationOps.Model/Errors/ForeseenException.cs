using AllocationOps.Model.Text;

namespace AllocationOps.Model.Errors;

/// <summary>A failure that can be explained to the user. Its Message has the causes alone; its Problems have the remedies too.</summary>
internal abstract class ForeseenException(IReadOnlyList<Message> problems, Exception? cause = null)
    : Exception(string.Join(Environment.NewLine, problems), cause)
{
    public IReadOnlyList<Message> Problems { get; } = problems;

    /// <summary>What to tell the user about any failure.</summary>
    public static IReadOnlyList<Message> ProblemsOf(Exception error) =>
        (error as ForeseenException)?.Problems ?? [Text.Message.Plain(error.Message)];
}
