namespace AllocationOps.Operations.Scheduling;

/// <summary>A lock that the operating system frees when its process dies, however it dies.</summary>
internal static class FileLock
{
    public static string Folder(Installation bank) => Path.Combine(bank.Folder.Root, "locks");

    /// <summary>Null while someone else holds it.</summary>
    public static FileStream? TryTake(Installation bank, string name)
    {
        string path = Path.Combine(Directory.CreateDirectory(Folder(bank)).FullName, name);
        try
        {
            // Reading is enough to lock, and works on a file that another account made.
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }
}
