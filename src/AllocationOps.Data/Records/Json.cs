using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Data.Records;

/// <summary>The one JSON style of the command line and the HTTP API.</summary>
internal static class Json
{
    public static readonly JsonSerializerOptions Options = Configure(new JsonSerializerOptions { WriteIndented = true });

    public static readonly JsonSerializerOptions Compact = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        options.Converters.Add(new PoundsConverter());
        options.Converters.Add(new PeriodConverter());
        return options;
    }

    private sealed class PoundsConverter : JsonConverter<Pounds>
    {
        public override Pounds Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TryGetDecimal(out decimal pounds) && Math.Abs(pounds) < long.MaxValue / 100
                ? Pounds.Of(pounds)
                : throw new JsonException("The number is too large to be pounds.");

        public override void Write(Utf8JsonWriter writer, Pounds value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Hundredths / 100m);
    }

    private sealed class PeriodConverter : JsonConverter<Period>
    {
        public override Period Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Period.TryParse(reader.GetString() ?? "", out Period period) ? period : throw new JsonException(Period.HowToWrite);

        public override void Write(Utf8JsonWriter writer, Period value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
