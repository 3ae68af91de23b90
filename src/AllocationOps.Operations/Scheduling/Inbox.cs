using System.Security.Cryptography;
using System.Text;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Voices;
using AllocationOps.Spreadsheets;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Operations.Scheduling;

/// <summary>Imports the inbox. A file is moved only after its import or its alert is stored, and importing twice changes nothing.</summary>
internal static class Inbox
{
    private const int MostProblemsMailed = 20;

    public static void ImportAll(Installation bank, CancellationToken cancellation)
    {
        (List<FileInfo> whole, List<FileInfo> changing) = InboxFiles.Settle(bank, cancellation);
        foreach (FileInfo file in changing)
        {
            Telemetry.InboxFiles.Count("left");
            Alert(bank, $"{KeyOf(file)}:busy:{bank.Today:O}", $"{file.Name} was not imported",
                $"It was still being written, or was open in another program. "
                + $"The run went ahead without it, and it waits in the inbox for the next firing.");
        }

        // Receipts name agencies and lots, and a count is compared with all the rest, so these come last.
        var kinds = new List<(FileInfo File, ImportKind Kind)>();
        whole.ForEach(file => Guard(bank, file, request => kinds.Add((file, Importer.KindOf(bank, request)))));
        foreach ((FileInfo file, ImportKind kind) in kinds.OrderBy(entry => entry.Kind switch { ImportKind.Agencies => 0, ImportKind.Donations => 1, ImportKind.Count => 3, _ => 2 }))
        {
            cancellation.ThrowIfCancellationRequested();
            ImportResult? result = null;
            Guard(bank, file, request => result = Importer.Import(bank, request));
            if (result is not null)
            {
                Accept(bank, file, kind, result);
            }
        }
    }

    /// <summary>Whatever is wrong with one file rejects that file alone. A failing database fails the firing, and the file stays.</summary>
    private static void Guard(Installation bank, FileInfo file, Action<ImportRequest> work)
    {
        try
        {
            using FileStream content = file.OpenRead();
            work(new ImportRequest(null, file.Name, content, AuditLog.Schedule));
        }
        catch (FileNotFoundException)
        {
            // Someone took it back.
        }
        catch (Exception error) when (error is InputException || !error.IsTransient())
        {
            Reject(bank, file, error is InputException refused ? refused.Problems : [$"{file.Name} could not be read: {error.Message}"]);
        }
    }

    private static void Accept(Installation bank, FileInfo file, ImportKind kind, ImportResult result)
    {
        Telemetry.InboxFiles.Count("imported");
        bank.Logs.CreateLogger(typeof(Inbox)).LogInformation(
            "Imported {Kind} from {File}: {Added} added, {Updated} updated, {Unchanged} unchanged, {Skipped} skipped",
            kind.Name(), file.Name, result.Added, result.Updated, result.Unchanged, result.Skipped.Count);
        bank.Store.Write(db => Alerts.Resolve(bank, db, KeyOf(file)));
        if (result.Warnings.Count > 0)
        {
            // A nightly export that always has the same spare column is worth one alert, whatever its file is called.
            string gist = string.Join('\n', result.Warnings).Replace(file.Name, "", StringComparison.Ordinal);
            Alert(bank, $"inbox-warned:{Fingerprint(gist)}", $"{file.Name} was imported with warnings", [.. Shortened(result.Warnings)]);
        }

        PutAway(bank, file, "done", null);
    }

    private static void Reject(Installation bank, FileInfo file, IReadOnlyList<Message> problems)
    {
        Telemetry.InboxFiles.Count("rejected");
        const string Remedy = "Nothing in it was imported. Correct it and put it back in the inbox.";
        Alert(bank, $"{KeyOf(file)}:rejected:{file.LastWriteTimeUtc.Ticks}:{bank.Today:O}", $"{file.Name} was rejected",
            [.. Shortened(problems), $"{Remedy} It is in inbox/rejected, beside a note with every problem."]);
        IReadOnlyList<string> said = FrontEnds.CommandLine(bank.Format).Say(problems);
        PutAway(bank, file, "rejected", [$"{file.Name} was rejected on {bank.InWords(bank.UtcNow)}.", "", .. said, "", Remedy]);
    }

    /// <summary>A file that changed while it was read stays, so that the next firing reads the rest.</summary>
    private static void PutAway(Installation bank, FileInfo file, string folder, string[]? note)
    {
        if (InboxFiles.HasChanged(file))
        {
            return;
        }

        try
        {
            string path = FreePath(bank, Directory.CreateDirectory(Path.Combine(bank.Folder.Inbox, folder)).FullName, file.Name);
            if (note is not null)
            {
                File.WriteAllLines($"{path}.why.txt", note);
            }

            File.Move(file.FullName, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Alert(bank, $"inbox-stuck:{Fingerprint(file.Name)}:{file.LastWriteTimeUtc.Ticks}", $"{file.Name} could not be moved to inbox/{folder}",
                Message.Plain(error.Message), $"Move it by hand. Until then it is read again at each firing.");
        }
    }

    private static string FreePath(Installation bank, string folder, string name)
    {
        string dated = $"{Path.GetFileNameWithoutExtension(name)} {bank.Today:O}";
        return Enumerable.Range(0, int.MaxValue)
            .Select(copy => Path.Combine(folder, copy == 0 ? name : $"{dated}{(copy > 1 ? $" ({copy})" : "")}{Path.GetExtension(name)}"))
            .First(path => !Path.Exists(path));
    }

    private static IEnumerable<Message> Shortened(IReadOnlyList<Message> lines) =>
        lines.Count <= MostProblemsMailed ? lines : [.. lines.Take(MostProblemsMailed), $"And {lines.Count - MostProblemsMailed:N0} more."];

    private static void Alert(Installation bank, string key, string subject, params Message[] paragraphs) =>
        bank.Store.Write(db => Alerts.Raise(bank, db, key, subject, Message.Join("\n", paragraphs)));

    /// <summary>Starts the keys of the alerts that a good import of the same name settles.</summary>
    private static string KeyOf(FileInfo file) => $"inbox:{Fingerprint(file.Name)}";

    private static string Fingerprint(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
