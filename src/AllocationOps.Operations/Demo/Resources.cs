namespace AllocationOps.Operations.Demo;

/// <summary>Files built into the program, so that it works from any folder.</summary>
internal static class Resources
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(
            typeof(Resources).Assembly.GetManifestResourceStream($"AllocationOps.Operations.{name}") ?? throw new InvalidOperationException($"{name} is not built in."));
        return reader.ReadToEnd();
    }
}
