using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>Staff's order to pin an agency's pounds, to leave it out, or to lift an earlier order.</summary>
internal sealed record StaffChange
{
    private StaffChange(string agency, Pounds? pinned, bool lifts, string reason) => (Agency, Pinned, Lifts, Reason) = (agency, pinned, lifts, reason.Trim());

    public string Agency { get; }

    public Pounds? Pinned { get; }

    public bool Lifts { get; }

    public string Reason { get; }

    public static StaffChange Pin(string agency, Pounds pounds, string reason) => new(agency, pounds, lifts: false, reason);

    public static StaffChange LeaveOut(string agency, string reason) => new(agency, null, lifts: false, reason);

    public static StaffChange Lift(string agency) => new(agency, null, lifts: true, "");

    /// <summary>The adjustments of the run being replaced, with the request's changes made to them, by agency id.</summary>
    public static Dictionary<string, Adjustment> Apply(Installation bank, FoodBankDb db, Run? replaced, RunRequest request)
    {
        Dictionary<string, Adjustment> adjustments = replaced is null
            ? []
            : db.Adjustments.AsNoTracking().Where(row => row.RunId == replaced.Id).ToDictionary(row => row.AgencyId);
        var changed = new HashSet<string>();
        foreach (StaffChange change in request.Changes)
        {
            Agency agency = AgencyLookup.Get(db, change.Agency);
            bool wasAdjusted = adjustments.Remove(agency.Id);
            Message? problem = change switch
            {
                _ when !changed.Add(agency.Id) => $"{agency.Name} is named twice. Give one change for each agency.",
                { Lifts: true } => wasAdjusted ? null : (Message)$"{agency.Name} is neither pinned nor left out in {request.Period}, so there is nothing to lift.",
                _ when !agency.Active => $"{agency.Name} is not active, so it takes no part in runs. Make it active first.",
                { Reason: "" } => $"Give a reason for the change to {agency.Name}. It is kept with the run.",
                _ when change.Pinned < Pounds.Zero => $"{agency.Name} cannot be pinned below zero. Give {Pounds.Zero} or more.",
                _ => null,
            };
            if (problem is not null)
            {
                throw new InputException(problem);
            }

            if (!change.Lifts)
            {
                adjustments[agency.Id] = new Adjustment { AgencyId = agency.Id, Pinned = change.Pinned, Reason = change.Reason, By = request.Actor, At = bank.UtcNow };
            }
        }

        return adjustments;
    }

    /// <summary>For the audit log.</summary>
    public string InWords(Formatter format) =>
        Lifts ? $"lifted the change to {Agency}"
        : Pinned is Pounds pounds ? $"pinned {Agency} at {format.Weight(pounds)} ({Reason})"
        : $"left {Agency} out ({Reason})";
}
