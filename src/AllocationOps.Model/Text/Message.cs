using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Model.Text;

/// <summary>
/// An error or a warning, written as an interpolated string: $"Lot {code} has only {pounds}. {new RunRemedy.Revise(period)}".
/// Weights and remedies stay values until a <see cref="Voice"/> says them in the reader's unit and terms.
/// A string does not convert to a message, because it would have lost them without a sign.
/// </summary>
[InterpolatedStringHandler]
[JsonConverter(typeof(StoredMessageConverter))]
internal sealed class Message(int literalLength, int formattedCount) : IEquatable<Message>
{
    private readonly List<Part> parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));

    public IReadOnlyList<Part> Parts => parts;

    public IEnumerable<Remedy> Remedies => parts.Select(part => part.Remedy).OfType<Remedy>();

    /// <summary>Text that holds no weight and no remedy, such as a library's own error.</summary>
    public static Message Plain(string text) => $"{text}";

    public static Message Of(IEnumerable<Part> parts)
    {
        var message = new Message(0, 0);
        foreach (Part part in parts)
        {
            message.Add(part);
        }

        return message;
    }

    public static Message Join(string separator, IEnumerable<Message> messages) =>
        Of(messages.SelectMany((message, index) => index == 0 ? message.parts : message.parts.Prepend(new Part(Text: separator))));

    /// <summary>As <see cref="Words.Series"/>: "A, B and C", or the first few and how many more.</summary>
    public static Message Series(IReadOnlyList<Message> items, int most = 5) => items.Count switch
    {
        <= 1 => Join("", items),
        _ when items.Count <= most => $"{Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{Join(", ", items.Take(most))} and {items.Count - most:N0} more",
    };

    public void AppendLiteral(string text) => Add(new Part(Text: text));

    /// <summary>A weight is said with its unit. The format N0 rounds it to whole units.</summary>
    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Pounds pounds:
                Add(format == "N0" ? new Part(RoundedHundredths: pounds.Hundredths) : new Part(Hundredths: pounds.Hundredths));
                break;
            case Remedy remedy:
                Add(new Part(Remedy: remedy));
                break;
            case Message message:
                message.parts.ForEach(Add);
                break;
            case IFormattable figure:
                AppendLiteral(figure.ToString(format, CultureInfo.InvariantCulture));
                break;
            default:
                AppendLiteral(value?.ToString() ?? "");
                break;
        }
    }

    public bool Equals(Message? other) => other is not null && parts.SequenceEqual(other.parts);

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => parts.Aggregate(0, HashCode.Combine);

    /// <summary>What happened, in pounds and with no remedy. People are told through a <see cref="Voice"/>.</summary>
    public override string ToString() => Voice.CauseOnly.Say(this);

    private void Add(Part part)
    {
        if (part.Text is string text && parts is [.., { Text: string before }])
        {
            parts[^1] = new Part(Text: before + text);
        }
        else if (part.Text != "")
        {
            parts.Add(part);
        }
    }

    /// <summary>Exactly one of its values is set. The weights are hundredths of a pound.</summary>
    internal sealed record Part(string? Text = null, long? Hundredths = null, long? RoundedHundredths = null, Remedy? Remedy = null);
}
