using System.Reflection;
using System.Text.Json;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Voices;

public sealed class MessageTests
{
    private static readonly Formatter Metric = new(WeightUnit.Kg);
    private static readonly JsonSerializerOptions ForScripts = new(Json.Compact) { Converters = { new SpokenMessageConverter(FrontEnds.Json) } };
    private static readonly Message Shortage = $"Only {Pounds.Of(220.46)} of {Pounds.Of(1234.56):N0} is left. {new RunRemedy.FindLot()} Sorry.";

    [Fact]
    public void Each_voice_says_weights_in_its_unit_and_remedies_in_its_terms()
    {
        Assert.Equal("Only 220.46 lb of 1,235 lb is left. \"allocops stock\" lists the lots on hand. Sorry.", Shortage.Said());
        Assert.Equal("Only 100 kg of 560 kg is left. The Stock page lists the lots on hand. Sorry.", FrontEnds.Console(Metric).Say(Shortage));
        Assert.Equal("Only 220.46 lb of 1,235 lb is left. Sorry.", Shortage.ToString());
    }

    [Fact]
    public void A_message_inside_another_keeps_its_values()
    {
        Message outer = $"First: {Message.Series([Shortage, Message.Plain("two"), Message.Plain("three")], most: 2)}";

        Assert.EndsWith("Sorry., two and 1 more", outer.Said());
        Assert.StartsWith("First: Only 100 kg", FrontEnds.Console(Metric).Say(outer));
        Assert.Equal([new RunRemedy.FindLot()], outer.Remedies);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Add --revise to allocate it again.")]
    [InlineData("message:[{\"text\":\"typed by a user\"}]")]
    public void Plain_text_survives_storage(string text) => AssertSurvivesStorage(Message.Plain(text));

    [Fact]
    public void Sentences_that_the_release_stored_read_as_they_are()
    {
        const string Sentence = "40 lb passed its date. Import it with --on-hand.";
        List<Message> stored = JsonSerializer.Deserialize<List<Message>>($"[\"{Sentence}\"]", Json.Compact);

        Assert.Equal([Sentence], FrontEnds.Console(Metric).Say(stored));
        Assert.Equal(Sentence, StoredMessageConverter.FromColumn(Sentence).Said());
    }

    [Fact]
    public void Json_for_scripts_is_an_array_of_text()
    {
        Assert.Equal([Shortage.Said()], JsonSerializer.Deserialize<string[]>(JsonSerializer.Serialize(new[] { Shortage }, ForScripts)));
    }

    [Fact]
    public void Every_remedy_is_worded_by_every_voice_and_survives_storage()
    {
        using var test = new TestBank();
        Assert.Contains(typeof(RunRemedy.FindLot), StoredMessageConverter.RemedyTypes);
        Assert.All(StoredMessageConverter.RemedyTypes.SelectMany(Samples), remedy =>
        {
            Message message = $"{remedy}";
            string[] forStaff = [FrontEnds.Console(Metric).Say(message), FrontEnds.Mail(test.Bank).Say(message)];

            // One front end may have no way to apply a remedy, but not all of them.
            Assert.NotEmpty(string.Concat([message.Said(), FrontEnds.Api.Say(message), .. forStaff]));
            Assert.All(forStaff, words => Assert.DoesNotMatch(@"(^|\W)--[a-z]", words));
            AssertSurvivesStorage(message);
        });
    }

    private static void AssertSurvivesStorage(Message message)
    {
        Message fromColumn = StoredMessageConverter.FromColumn(StoredMessageConverter.ToColumn(message));
        Message fromJson = JsonSerializer.Deserialize<Message>(JsonSerializer.Serialize(message, Json.Compact), Json.Compact);

        Assert.All([fromColumn, fromJson], read =>
        {
            Assert.Equal(message.Remedies.Select(remedy => remedy.GetType()), read.Remedies.Select(remedy => remedy.GetType()));
            Assert.Equal(message.Said(), read.Said());
            Assert.Equal(FrontEnds.Console(Metric).Say(message), FrontEnds.Console(Metric).Say(read));
        });
    }

    /// <summary>Enough instances to take both values of a flag and each value of an enum.</summary>
    private static IEnumerable<Remedy> Samples(Type type)
    {
        ConstructorInfo constructor = type.GetConstructors().Single();
        Type[] parameters = [.. constructor.GetParameters().Select(parameter => parameter.ParameterType)];
        int count = parameters.Where(kind => kind.IsEnum).Select(kind => Enum.GetValues(kind).Length).Append(2).Max();
        return Enumerable.Range(0, count).Select(turn => (Remedy)constructor.Invoke([.. constructor.GetParameters().Select(each => Sample(each, turn))]));
    }

    private static object Sample(ParameterInfo parameter, int turn) => parameter.Name switch
    {
        "Unit" when parameter.ParameterType == typeof(string) => turn % 2 == 0 ? "lb" : "kg",
        "Order" when parameter.ParameterType == typeof(string) => "dmy",
        "Name" when parameter.Member.DeclaringType == typeof(ImportRemedy.Option) => "sheet",
        _ => Sample(parameter.ParameterType, turn),
    };

    private static object Sample(Type type, int turn) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        Type kind when kind == typeof(string) => "sample",
        Type kind when kind == typeof(bool) => turn % 2 == 0,
        Type kind when kind == typeof(DateOnly) => new DateOnly(2026, 12, 21),
        Type kind when kind.IsAssignableFrom(typeof(string[])) => new[] { "one", "two" },
        { IsEnum: true } kind => Enum.GetValues(kind).GetValue(turn % Enum.GetValues(kind).Length),
        Type kind => Convert.ChangeType(2, kind, System.Globalization.CultureInfo.InvariantCulture),
    };
}
