using AllocationOps.Data.Configuration;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Demo;

/// <summary>The demo's own folder: the county sample's data, with the weekly sample's in a folder inside it.</summary>
internal sealed class DemoFolder(string path)
{
    public const string DefaultName = "allocops-demo";

    private const string Unfinished = "This demo is still being made. \"allocops demo\" starts it again.\n";
    private const string Finished = "Sample data made by \"allocops demo\". Delete this folder to start afresh.\n";

    public DataFolder Counties { get; } = new(path);

    public DataFolder Weekly => new(Path.Combine(Counties.Root, "weekly"));

    public bool IsFinished => File.Exists(Marker) && File.ReadAllText(Marker) != Unfinished;

    /// <summary>Whether the demo may write here: it made the folder, or there is nothing in it.</summary>
    public bool IsFree => File.Exists(Marker) || (!File.Exists(Counties.Root) && (!Directory.Exists(Counties.Root) || !Directory.EnumerateFileSystemEntries(Counties.Root).Any()));

    private string Marker => Path.Combine(Counties.Root, "demo.txt");

    /// <summary>Clears what an interrupted demo left.</summary>
    public void Begin()
    {
        if (!IsFree)
        {
            throw new InputException($"{Counties.Root} holds files that the demo did not make. {new UpkeepRemedy.NameEmptyFolder()}");
        }

        foreach (FileSystemInfo left in Directory.CreateDirectory(Counties.Root).GetFileSystemInfos().Where(entry => entry.FullName != Marker))
        {
            if (left is DirectoryInfo folder)
            {
                folder.Delete(recursive: true);
            }
            else
            {
                left.Delete();
            }
        }

        File.WriteAllText(Marker, Unfinished);
    }

    public void Finish() => File.WriteAllText(Marker, Finished);
}
