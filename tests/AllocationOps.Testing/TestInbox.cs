namespace AllocationOps.Testing;

internal static class TestInbox
{
    /// <summary>Puts a finished file in the inbox: whole at once, and old enough that no firing waits for it.</summary>
    public static void DropInInbox(this TestBank test, string name, string text)
    {
        string staged = test.WriteFile($"staged/{name}", text);
        File.SetLastWriteTimeUtc(staged, DateTime.UtcNow.AddMinutes(-1));
        File.Move(staged, Path.Combine(Directory.CreateDirectory(test.Folder.Inbox).FullName, name));
    }

    /// <summary>The names of the files in the inbox, or in a folder of it, in order.</summary>
    public static string[] InboxFiles(this TestBank test, string folder = "") =>
        [.. Directory.CreateDirectory(Path.Combine(test.Folder.Inbox, folder)).EnumerateFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];
}
