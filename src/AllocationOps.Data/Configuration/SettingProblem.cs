using AllocationOps.Model.Text;

namespace AllocationOps.Data.Configuration;

/// <summary>What is wrong with one setting. The fault goes on from the key: "is empty. Give a name."</summary>
internal sealed record SettingProblem(string Key, Message Fault)
{
    private string Separator { get; init; } = " ";

    public Message Sentence => $"{Key}{Separator}{Fault}";

    /// <summary>For a fault that is a sentence of its own, about the value.</summary>
    public static SettingProblem InValue(string key, Message fault) => new(key, fault) { Separator = ": " };

    public SettingProblem Within(string section) => this with { Key = $"{section}:{Key}" };
}
