using AllocationOps.App.Terminals;
using AllocationOps.Data;
using AllocationOps.Operations.Access;

namespace AllocationOps.App.Worker;

/// <summary>Prints the link that sets up the first manager: to the terminal and not the log, which may be exported.</summary>
internal static class FirstManagerNotice
{
    /// <summary>Where the image listens. The container cannot see which port of the host leads here.</summary>
    private const string ImageUrl = "http://0.0.0.0:8080";

    public static void Print(Installation bank, string listening, Terminal terminal)
    {
        if (Invitations.ForFirstManager(bank) is not string path)
        {
            return;
        }

        bool inImage = listening == ImageUrl && terminal.Variables.GetValueOrDefault("DOTNET_RUNNING_IN_CONTAINER") is "true" or "1";
        string server = inImage ? ServeHost.DefaultUrl : listening.Replace("://0.0.0.0", "://127.0.0.1").Replace("://[::]", "://localhost");
        string local = server + path;
        string notice = "\nNobody can sign in yet. To become the first manager, open this link. "
            + $"It works once, within {Invitations.Days} days:\n\n    {local}\n";
        if (bank.Settings.Web.Public(path) is string address && address != local)
        {
            notice += $"\nor, from another machine:\n\n    {address}\n";
        }

        if (inImage)
        {
            notice += $"\nIf the container's port 8080 is not published at {server}, change the start of the link.\n";
        }

        terminal.Error.WriteLine(notice);
    }
}
