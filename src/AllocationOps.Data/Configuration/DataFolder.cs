using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Data.Configuration;

/// <summary>The folder that holds one food bank's database, settings, inbox and outbox. It may not exist yet.</summary>
internal sealed class DataFolder(string path)
{
    public string Root { get; } = Path.GetFullPath(path);

    public string DatabaseFile => Path.Combine(Root, "allocops.db");

    public string SettingsFile => Path.Combine(Root, "appsettings.json");

    public string Inbox => Path.Combine(Root, "inbox");

    public string Outbox => Path.Combine(Root, "outbox");

    public void Create()
    {
        if (File.Exists(Root))
        {
            throw new InputException($"{Root} is a file. {new UpkeepRemedy.NameFolder()}");
        }

        Directory.CreateDirectory(Inbox);
        Directory.CreateDirectory(Outbox);
    }
}
