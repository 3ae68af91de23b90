using AllocationOps.Model.Text;

namespace AllocationOps.Model.Errors;

/// <summary>A foreseen failure that is not the user's mistake. The problem says what happened and what to do.</summary>
internal class OperationException(Message problem, Exception? cause = null) : ForeseenException([problem], cause);
