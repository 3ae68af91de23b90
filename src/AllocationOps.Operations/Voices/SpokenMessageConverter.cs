using System.Text.Json;
using System.Text.Json.Serialization;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Voices;

/// <summary>Writes a message as finished text, for the JSON that scripts read.</summary>
internal sealed class SpokenMessageConverter(Voice voice) : JsonConverter<Message>
{
    public override Message Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Message.Plain(reader.GetString() ?? "");

    public override void Write(Utf8JsonWriter writer, Message value, JsonSerializerOptions options) =>
        writer.WriteStringValue(voice.Say(value));
}
