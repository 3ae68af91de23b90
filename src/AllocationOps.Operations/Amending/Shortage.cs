using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Amending;

/// <summary>What it takes, or took, to free some food.</summary>
/// <param name="Freed">By lot id, the part of the pounds asked for that is then on the shelf. Post this, not what was asked.</param>
/// <param name="Uncovered">What could not be freed, because the records show it as collected, expired or written off.</param>
internal sealed record Shortage(IReadOnlyDictionary<long, Pounds> Freed, Pounds Uncovered, IReadOnlyList<Shortage.Loss> Losses)
{
    /// <summary>The periods whose released run stays in force until staff release the repair.</summary>
    public IReadOnlyList<string> AwaitingApproval { get; init; } = [];

    /// <summary>Who loses what, and what staff have still to do.</summary>
    public IReadOnlyList<Message> Messages() =>
    [
        .. Losses.Select(loss => loss.InWords()),
        .. AwaitingApproval.Select(Message (period) =>
            $"The change to {period} is a draft, so its agencies have not been told. {new RunRemedy.ReleaseDraft(period)}"),
    ];

    /// <summary>One agency's part in a repair.</summary>
    /// <param name="Total">Its pounds for the period afterwards.</param>
    internal sealed record Loss(
        string Period, bool Draft, string Agency, string Name, IReadOnlyList<Food> Loses, IReadOnlyList<Food> Gets, Pounds Total)
    {
        public Message InWords()
        {
            Message instead = Gets.Count == 0 ? $"" : (Message)$", and gets {Food.Series(Gets)} instead";
            return $"{Name} loses {Food.Series(Loses)} in {(Draft ? "the draft of " : "")}{Period}{instead}.";
        }
    }

    internal sealed record Food(string Lot, string Product, Pounds Pounds)
    {
        public static Message Series(IEnumerable<Food> foods) => Message.Series(
            [.. foods.Select(Message (food) => $"{food.Pounds} of {(food.Product.Length > 0 ? $"{food.Product} ({food.Lot})" : food.Lot)}")]);
    }
}
