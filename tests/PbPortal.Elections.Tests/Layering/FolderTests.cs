using System.Text.RegularExpressions;

namespace PbPortal.Elections.Tests.Layering;

/// <summary>
/// The floors of docs/architecture.md, read from its tables, so that the page and the code cannot part.
/// </summary>
public sealed partial class FolderTests
{
    /// <summary>These put the floors together, and so know them all.</summary>
    private static readonly string[] Compositions = ["Application.cs", "Program.cs"];

    public static TheoryData<string> Projects => ["Elections", "Web"];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Every_folder_has_a_floor(string project)
    {
        var folders = new SourceTree(project).Files().Select(file => file.Folder).Where(folder => folder != "");

        Assert.Equal(FloorsOf(project).Keys.Order(), folders.Distinct().Order());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_file_is_in_the_namespace_of_its_folder(string project)
    {
        var classes = new SourceTree(project)
            .Files()
            .Where(file => file.Folder != "" && file.Path.EndsWith(".cs", StringComparison.Ordinal));

        Assert.All(classes, file =>
            Assert.Matches($@"(?m)^namespace PbPortal\.{project}\.{file.Folder}[.;]", file.Text)
        );
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_uses_a_higher_floor(string project)
    {
        var floors = FloorsOf(project);

        // The files beside the project file may use the lowest floor, and any folder may use them.
        int FloorOf(string folder) => folder == "" ? 1 : floors[folder];
        var upward = UsesIn(project).Where(use => FloorOf(use.Used) > FloorOf(use.File.Folder));

        Assert.Empty(upward.Select(use => use.ToString()));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_form_a_cycle(string project)
    {
        var left = UsesIn(project);
        Assert.NotEmpty(left);

        // A use of a folder that uses nothing is in no cycle. What is left after all such are gone is in one, or leads
        // to one.
        int removed;
        do
        {
            var users = left.Select(use => use.File.Folder).ToHashSet();
            removed = left.RemoveAll(use => !users.Contains(use.Used));
        } while (removed > 0);

        Assert.Empty(left.Select(use => use.ToString()));
    }

    private static List<FolderUse> UsesIn(string project) =>
        new SourceTree(project).Uses().FindAll(use => !Compositions.Contains(use.File.Path));

    private static Dictionary<string, int> FloorsOf(string project)
    {
        var page = File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "architecture.md"));
        var section = page.Split($"### PbPortal.{project}\n")[1].Split("\n#")[0];
        var floors =
            from row in FloorRow().Matches(section)
            from folder in row.Groups["folders"].Value.Split(", ")
            select (folder.Trim('`'), int.Parse(row.Groups["floor"].Value, provider: null));
        return floors.ToDictionary();
    }

    [GeneratedRegex(@"^\| (?<floor>\d) \| (?<folders>[^|]+) \|", RegexOptions.Multiline)]
    private static partial Regex FloorRow();
}
