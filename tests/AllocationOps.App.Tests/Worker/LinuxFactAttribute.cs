namespace AllocationOps.App.Tests.Worker;

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "This test needs Linux.";
}
