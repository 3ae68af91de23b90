using AllocationOps.Model.Text;

namespace AllocationOps.Model.Errors;

/// <summary>The user's input or request is wrong and nothing was changed. Each problem names its cause and remedy.</summary>
internal class InputException(IReadOnlyList<Message> problems) : ForeseenException(problems)
{
    public InputException(Message problem)
        : this([problem])
    {
    }
}
