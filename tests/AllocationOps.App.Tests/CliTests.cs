using AllocationOps.Testing;

namespace AllocationOps.App.Tests;

public sealed class CliTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public async Task An_unknown_command_is_a_usage_error_and_creates_nothing()
    {
        Outcome outcome = await test.Allocops("allocate");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("allocops --help", outcome.Error);
        Assert.Empty(outcome.Out);
        Assert.False(Directory.Exists(test.Folder.Root));
    }
}
