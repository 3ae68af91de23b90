namespace AllocationOps.App.Pages.Shared;

/// <summary>One labelled input, or with choices a list.</summary>
internal sealed record Box(string Name, string Label, string Value, string Hint = "")
{
    public string Type { get; init; } = "text";

    /// <summary>Asks a phone for its number keys. The box stays text, so that 1,200 can be typed.</summary>
    public bool IsNumber { get; init; }

    public bool Required { get; init; }

    public bool Fixed { get; init; }

    public IEnumerable<(string Value, string Label)>? Choices { get; init; }

    public string? Problem { get; init; }

    public Box Number => this with { IsNumber = true };

    public Box Date => this with { Type = "date" };

    public Box Needed => this with { Required = true };

    public Box OneOf(params IEnumerable<(string Value, string Label)> choices) => this with { Choices = choices };
}
