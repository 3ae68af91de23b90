using System.Text.RegularExpressions;
using AllocationOps.Data;
using AllocationOps.Model.Text;
using MimeKit;

namespace AllocationOps.Operations.Mail;

/// <summary>Writes each message to the outbox folder as an .eml file, which appears whole or not at all.</summary>
internal sealed partial class FolderTransport(Installation bank) : ITransport
{
    private static readonly FormatOptions WireFormat = new() { NewLineFormat = NewLineFormat.Dos };

    public bool NeverDuplicates => true;

    /// <summary>Deletes the files that this program wrote more than Mail:KeepDays ago.</summary>
    public static void Prune(Installation bank)
    {
        if (bank.Settings.Mail.KeepDays == 0 || !Directory.Exists(bank.Folder.Outbox))
        {
            return;
        }

        DateTime oldest = bank.UtcNow.AddDays(-bank.Settings.Mail.KeepDays);
        foreach (FileInfo file in new DirectoryInfo(bank.Folder.Outbox).EnumerateFiles()
            .Where(file => OwnName().IsMatch(file.Name) && file.LastWriteTimeUtc < oldest))
        {
            try
            {
                file.Delete();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Someone has it open. It goes next time.
            }
        }
    }

    /// <summary>The start of the token of each message that has a file.</summary>
    public static HashSet<string> TokenStarts(Installation bank)
    {
        string[] files = Directory.Exists(bank.Folder.Outbox) ? Directory.GetFiles(bank.Folder.Outbox, "*.eml") : [];
        return [.. files.Select(file => Path.GetFileNameWithoutExtension(file).Split('-')[^1])];
    }

    public Task<Delivery> DeliverAsync(MimeMessage message, string name, CancellationToken cancellation)
    {
        string path = Path.Combine(bank.Folder.Outbox, name + ".eml");
        try
        {
            if (!File.Exists(path))
            {
                Write(message, path);
            }

            return Task.FromResult(new Delivery(Verdict.Accepted));
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another sender finished it first.
            return Task.FromResult(new Delivery(Verdict.Accepted));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Task.FromResult(new Delivery(Verdict.Blocked, $"The outbox folder cannot be written. Check its free space and permissions. {error.Message}"));
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    private void Write(MimeMessage message, string path)
    {
        Directory.CreateDirectory(bank.Folder.Outbox);
        string unfinished = Path.ChangeExtension(path, ".tmp");

        // Always a new file, so that two senders with the same message never write into the same one.
        File.Delete(unfinished);
        using (var file = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 64 * 1024))
        {
            message.WriteTo(WireFormat, file);

            // The database will say that it was sent, so a power cut must not take it back.
            file.Flush(flushToDisk: true);
            File.SetLastWriteTimeUtc(file.SafeFileHandle, bank.UtcNow);
        }

        File.Move(unfinished, path, overwrite: true);
    }

    [GeneratedRegex(@"-[0-9a-f]{12}\.(eml|tmp)$")]
    private static partial Regex OwnName();
}
