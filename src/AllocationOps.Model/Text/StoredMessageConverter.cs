using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace AllocationOps.Model.Text;

/// <summary>Stores a message of plain text as a JSON string, and any other as an array of its parts.</summary>
internal sealed class StoredMessageConverter : JsonConverter<Message>
{
    /// <summary>How a column's text starts when it holds parts, and not a finished sentence.</summary>
    private const string PartsMark = "message:";

    private static readonly JsonSerializerOptions PartOptions = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { NameRemedies } },
    };

    public static IEnumerable<Type> RemedyTypes =>
        typeof(Remedy).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Remedy)) && !type.IsAbstract);

    /// <summary>For a text column. Plain text is stored as it is, unless it could be taken for parts.</summary>
    public static string ToColumn(Message message) => PlainText(message) is string text && !HoldsParts(text)
        ? text
        : PartsMark + JsonSerializer.Serialize(message.Parts, PartOptions);

    public static Message FromColumn(string text) => HoldsParts(text)
        ? Message.Of(JsonSerializer.Deserialize<Message.Part[]>(text.AsSpan(PartsMark.Length), PartOptions) ?? [])
        : Message.Plain(text);

    public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String
            ? Message.Plain(reader.GetString() ?? "")
            : Message.Of(JsonSerializer.Deserialize<Message.Part[]>(ref reader, PartOptions) ?? []);

    public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options)
    {
        if (PlainText(value) is string text)
        {
            writer.WriteStringValue(text);
        }
        else
        {
            JsonSerializer.Serialize(writer, value.Parts, PartOptions);
        }
    }

    private static bool HoldsParts(string text) =>
        text.StartsWith(PartsMark + "[{\"", StringComparison.Ordinal) && text.EndsWith("}]", StringComparison.Ordinal);

    private static string? PlainText(Message message) => message.Parts switch
    {
        [] => "",
        [{ Text: string text }] => text,
        _ => null,
    };

    private static void NameRemedies(JsonTypeInfo info)
    {
        if (info.Type != typeof(Remedy))
        {
            return;
        }

        info.PolymorphismOptions = new JsonPolymorphismOptions { TypeDiscriminatorPropertyName = "$remedy" };
        foreach (Type type in RemedyTypes)
        {
            info.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(type, $"{type.DeclaringType?.Name}.{type.Name}"));
        }
    }
}
