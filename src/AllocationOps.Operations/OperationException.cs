namespace AllocationOps.Operations;

/// <summary>A foreseen failure that is not the user's mistake. The message says what happened and what to do.</summary>
internal class OperationException(string message, Exception? cause = null) : Exception(message, cause);
