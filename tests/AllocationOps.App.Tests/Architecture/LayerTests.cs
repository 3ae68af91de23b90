using System.Reflection;
using AllocationOps.App.Commands;

namespace AllocationOps.App.Tests.Architecture;

/// <summary>Keeps the layers that docs/developing.md draws. A folder is known by its namespace.</summary>
public sealed class LayerTests
{
    private const string Root = "(root)";

    private static readonly Dictionary<string, string[]> ProjectsBelow = new()
    {
        ["Model"] = [],
        ["Optimization"] = ["Model"],
        ["Spreadsheets"] = ["Model"],
        ["Documents"] = ["Model"],
        ["Data"] = ["Model", "Optimization", "Spreadsheets", "Documents"],
        ["Operations"] = ["Model", "Optimization", "Spreadsheets", "Documents", "Data"],
        ["App"] = ["Model", "Optimization", "Spreadsheets", "Documents", "Data", "Operations"],
    };

    /// <summary>Lowest first. A folder that is not listed counts with the nearest listed folder around it.</summary>
    private static readonly Dictionary<string, string[]> Folders = new()
    {
        ["Model"] = [Root, "Text", "Errors", "Periods", "Remedies"],
        ["Documents"] = ["Pdf", "Charts"],
        ["Optimization"] = ["Planning", "Planning.Sharing", "Planning.Picking", "Reserving", "Solvers", "Studies", Root, "Replaying"],
        ["Spreadsheets"] = [Root, "Values", "Writing", "Files", "Layout"],
        ["Data"] = ["Records", "Configuration", "Engines", Root],
        ["Operations"] =
        [
            Root, "Voices", "Languages", "Alerting", "Auditing", "Access", "Agencies", "Merging", "Runs", "Tracing", "Exporting",
            "History", "CatchingUp", "Advising", "Reports", "Collecting", "Links", "Wishing", "Mail", "Amending", "Stock", "Counting",
            "Recalling", "Importing", "Allocating", "HandingOut", "Analysis", "Simulating",
            "Scheduling", "Overview", "Backup", "Health", "Demo",
        ],
        ["App"] = ["Terminals", "Web", "Api", "Pages", "Worker", "Commands", Root],
    };

    public static TheoryData<string> LayeredProjects => [.. Folders.Keys];

    [Fact]
    public void A_project_uses_only_the_projects_below_it() => AssertNone(
        from project in ProjectsBelow
        from reference in AssemblyOf(project.Key).GetReferencedAssemblies()
        where reference.Name.StartsWith("AllocationOps.", StringComparison.Ordinal)
        where !project.Value.Contains(reference.Name.Split('.')[1])
        select $"{project.Key} uses {reference.Name}.");

    [Theory]
    [MemberData(nameof(LayeredProjects))]
    public void A_folder_is_listed_and_uses_only_the_folders_below_it(string project) =>
        AssertNone(Breaches(project, Folders[project]));

    [Fact]
    public void A_wrong_order_and_a_missing_folder_are_found()
    {
        Assert.Contains("Store in (root) uses FoodBankDb in Records.", Breaches("Data", [.. Folders["Data"].AsEnumerable().Reverse()]));
        Assert.Contains("Engines is not listed.", Breaches("Data", ["Records", "Configuration", Root]));
    }

    [Fact]
    public void The_app_holds_no_queries()
    {
        Assert.Contains("RunLookup uses a query.", Queries("Operations"));
        AssertNone(Queries("App"));
    }

    /// <summary>A DbSet is an IQueryable too.</summary>
    private static IEnumerable<string> Queries(string project) => AssemblyOf(project).GetTypes()
        .Where(type => TypeUses.Of(type).Any(typeof(IQueryable).IsAssignableFrom))
        .Select(type => $"{type.Outermost().Name} uses a query.")
        .Distinct();

    private static void AssertNone(IEnumerable<string> breaches)
    {
        string found = string.Join('\n', breaches);
        Assert.True(found.Length == 0, found);
    }

    private static Assembly AssemblyOf(string project) =>
        project == "App" ? typeof(Cli).Assembly : Assembly.Load($"AllocationOps.{project}");

    private static SortedSet<string> Breaches(string project, string[] order)
    {
        SortedSet<string> breaches = [];
        Type[] types = AssemblyOf(project).GetTypes();
        foreach (Type type in types.Where(type => FolderOf(type, project, order) is not null))
        {
            string folder = FolderOf(type, project, order);
            int layer = Array.IndexOf(order, folder);
            if (layer < 0)
            {
                breaches.Add($"{folder} is not listed.");
                continue;
            }

            breaches.UnionWith(
                from used in TypeUses.Of(type)
                let usedFolder = FolderOf(used, project, order)
                where Array.IndexOf(order, usedFolder) > layer
                select $"{type.Outermost().Name} in {folder} uses {used.Outermost().Name} in {usedFolder}.");
        }

        return breaches;
    }

    /// <summary>Null for a type of another project, or one that a generator wrote.</summary>
    private static string? FolderOf(Type type, string project, string[] listed)
    {
        if (type.Namespace?.Split('.', 3) is not ["AllocationOps", string owner, .. string[] rest] || owner != project)
        {
            return null;
        }

        string folder = rest is [string path] ? path : Root;
        return listed.Where(name => $"{folder}.".StartsWith($"{name}.", StringComparison.Ordinal)).MaxBy(name => name.Length) ?? folder;
    }
}
