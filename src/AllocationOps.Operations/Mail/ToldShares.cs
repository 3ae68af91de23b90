using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Mail;

/// <summary>What each agency may believe about one period: its last mail that surely went, and any later ones that may have.</summary>
internal sealed class ToldShares
{
    private readonly FoodBankDb db;
    private readonly Dictionary<string, List<OutboxMessage>> beliefs = [];
    private readonly Dictionary<long, Dictionary<string, Order>> ordersOfRun = [];

    /// <summary>
    /// The history is the period's mail to agencies, oldest first. Once a server is in use, mail that was only written to
    /// the folder has told nobody, unless countSaved allows that staff passed it on.
    /// </summary>
    public ToldShares(Installation bank, FoodBankDb db, IEnumerable<OutboxMessage> history, bool countSaved = false)
    {
        this.db = db;
        if (!countSaved && bank.Settings.Mail.Transport == MailTransport.Smtp)
        {
            var saved = new SavedMail(bank);
            history = history.Where(message => !saved.Holds(message));
        }

        // Redirected mail counts only while the trial lasts, so that the trial shows what agencies would get.
        bool trial = bank.Settings.Mail.RedirectTo.Length > 0;
        foreach (OutboxMessage message in history.Where(message => trial || !message.Redirected))
        {
            if (message.State == MailState.Sent)
            {
                beliefs[message.AgencyId!] = [message];
            }
            else if (message.State == MailState.Sending || message.OutcomeUnknown)
            {
                beliefs[message.AgencyId!] = [.. Beliefs(message.AgencyId!), message];
            }
        }
    }

    /// <summary>The only agencies that will be asked about, if that is known. It saves reading the others' lines.</summary>
    public List<string>? Only { get; init; }

    /// <summary>Whether it may hold a share that has not been cancelled, even one of nothing.</summary>
    public bool Anything(string agencyId) => Shares(agencyId).Any();

    /// <summary>Whether it may expect to collect food.</summary>
    public bool OfFood(string agencyId) => Shares(agencyId).Any(message => Lines(message.RunId!.Value, agencyId).Count > 0);

    /// <summary>Whether it surely has the very lines and visits that this run gives it, and nothing since that says otherwise.</summary>
    public bool Exactly(string agencyId, long runId) =>
        Beliefs(agencyId) is [{ State: MailState.Sent }, ..] held
        && held.All(message => message.Kind != MailKind.Cancelled && Lines(message.RunId!.Value, agencyId).SequenceEqual(Lines(runId, agencyId)));

    /// <summary>The pounds in the last share that it may hold; null when it holds none.</summary>
    public Pounds? Pounds(string agencyId) =>
        Shares(agencyId).LastOrDefault() is OutboxMessage last ? Lines(last.RunId!.Value, agencyId).Total(line => line.Pounds) : null;

    private List<OutboxMessage> Beliefs(string agencyId) => beliefs.GetValueOrDefault(agencyId) ?? [];

    private IEnumerable<OutboxMessage> Shares(string agencyId) => Beliefs(agencyId).Where(message => message.Kind != MailKind.Cancelled);

    private IReadOnlyList<PlanLine> Lines(long runId, string agencyId)
    {
        if (!ordersOfRun.TryGetValue(runId, out Dictionary<string, Order>? orders))
        {
            ordersOfRun[runId] = orders = Order.AllIn(db, runId, Only);
        }

        return orders.GetValueOrDefault(agencyId, Order.None).Lines;
    }
}
