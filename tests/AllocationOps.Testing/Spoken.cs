using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;

namespace AllocationOps.Testing;

/// <summary>Errors and warnings as the command line words them, in pounds.</summary>
internal static class Spoken
{
    public static string Said(this Message message) => FrontEnds.Json.Say(message);

    public static IReadOnlyList<string> Said(this IEnumerable<Message> messages) => FrontEnds.Json.Say(messages);

    public static string Said(this Exception error) => string.Join('\n', ForeseenException.ProblemsOf(error).Said());
}
