using AllocationOps.Data;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations.Importing;

/// <summary>Keeps an uploaded file between its preview and its import, under a name of our own.</summary>
internal sealed class UploadShelf(Installation bank)
{
    private static readonly TimeSpan Kept = TimeSpan.FromDays(1);

    private readonly DirectoryInfo folder = new(Path.Combine(bank.Folder.Root, "uploads"));

    public async Task<Guid> PutAsync(Stream upload, CancellationToken cancellation)
    {
        folder.Create();
        foreach (FileInfo forgotten in folder.GetFiles().Where(file => file.LastWriteTimeUtc + Kept < bank.UtcNow))
        {
            forgotten.Delete();
        }

        var key = Guid.NewGuid();
        await using (FileStream copy = File.Create(PathOf(key)))
        {
            await upload.CopyToAsync(copy, cancellation);
        }

        File.SetLastWriteTimeUtc(PathOf(key), bank.UtcNow);
        return key;
    }

    public T Read<T>(Guid key, Func<Stream, T> read)
    {
        using FileStream file = Holds(key)
            ? File.OpenRead(PathOf(key))
            : throw new InputException($"That file is no longer here. Upload it again.");
        return read(file);
    }

    public bool Holds(Guid key) => File.Exists(PathOf(key));

    public void Remove(Guid key) => File.Delete(PathOf(key));

    private string PathOf(Guid key) => Path.Combine(folder.FullName, key.ToString("N"));
}
