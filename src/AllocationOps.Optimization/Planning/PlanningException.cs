namespace AllocationOps.Optimization.Planning;

/// <summary>The solver failed, ran out of time, or made a plan that breaks a limit.</summary>
internal sealed class PlanningException(string message) : Exception(message);

/// <summary>Staff's pins cannot be met. The message names the agency, the limit and the remedy.</summary>
internal sealed class ImpossiblePinException(string message) : Exception(message);
