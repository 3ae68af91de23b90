using System.Text;

namespace AllocationOps.Model.Text;

/// <summary>Says messages as one front end does: weights in its unit, and remedies in its terms.</summary>
/// <param name="word">Gives a remedy as whole sentences, or nothing where this front end cannot apply it.</param>
internal sealed class Voice(Formatter format, Func<Remedy, string> word)
{
    public static Voice CauseOnly { get; } = new(Formatter.InPounds, _ => "");

    public IReadOnlyList<string> Say(IEnumerable<Message> messages) => [.. messages.Select(Say)];

    public string Say(Message message)
    {
        var said = new StringBuilder();
        foreach (Message.Part part in message.Parts)
        {
            string words = Say(part);
            said.Append(words);

            // A remedy that is left out takes the space before it along.
            if (words.Length == 0 && said is [.., ' '])
            {
                said.Length--;
            }
        }

        return said.ToString();
    }

    private string Say(Message.Part part) => part switch
    {
        { Hundredths: long weight } => format.Weight(new Pounds(weight)),
        { RoundedHundredths: long weight } => format.RoundedWeight(new Pounds(weight).Value),
        { Remedy: Remedy remedy } => word(remedy),
        _ => part.Text ?? "",
    };
}
