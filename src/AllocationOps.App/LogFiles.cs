using System.Text;

namespace AllocationOps.App;

/// <summary>Stands in for standard error where there is none: one file a day, by the machine's date, kept for a month.</summary>
internal sealed class LogFiles : TextWriter
{
    private const int FilesKept = 31;

    private readonly Lock writing = new();
    private readonly string folder;
    private readonly TimeProvider time;
    private string? current;

    /// <summary>Throws if the folder cannot be written to.</summary>
    public LogFiles(string folder, TimeProvider time)
    {
        this.folder = folder;
        this.time = time;
        Append("");
    }

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            Append(value ?? "");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A line that cannot be logged must not fail the run that it tells of.
        }
    }

    private void Append(string text)
    {
        lock (writing)
        {
            Directory.CreateDirectory(folder);
            string path = Path.Combine(folder, $"allocops-{time.GetLocalNow():yyyy-MM-dd}.log");
            using (var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete))
            {
                file.Write(Encoding.GetBytes(text));
            }

            if (path != current)
            {
                current = path;
                DeleteOldFiles();
            }
        }
    }

    private void DeleteOldFiles()
    {
        IEnumerable<string> newestFirst = Directory.GetFiles(folder, "allocops-????-??-??.log").OrderDescending(StringComparer.Ordinal);
        foreach (string old in newestFirst.Skip(FilesKept))
        {
            try
            {
                File.Delete(old);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Someone has it open. It is tried again tomorrow.
            }
        }
    }
}
