using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>The solver failed, ran out of time, or made a plan that breaks a limit.</summary>
internal sealed class PlanningException(Message problem) : ForeseenException([problem]);

/// <summary>Staff's pins cannot be met. The problem names the agency, the limit and the remedy.</summary>
internal sealed class ImpossiblePinException(Message problem) : ForeseenException([problem]);
