using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PbPortal.Elections.Tests;

public sealed partial class LayeringTests
{
    [Theory]
    [InlineData("Counting")]
    [InlineData("Formats", "Counting")]
    [InlineData("Elections", "Formats")]
    [InlineData("Web", "Elections", "Migrations.Sqlite", "Migrations.Postgres")]
    public void Dependencies_point_one_way(string project, params string[] uses) =>
        Assert.Equal(
            uses.Select(name => "PbPortal." + name),
            References(project, "ProjectReference").Select(Path.GetFileNameWithoutExtension)
        );

    [Fact]
    public void The_counting_library_has_no_package_clock_file_or_hidden_randomness()
    {
        Assert.Empty(References("Counting", "PackageReference"));
        Assert.DoesNotContain(Sources("Counting"), file => Impure().IsMatch(File.ReadAllText(file)));
    }

    [Fact]
    public void No_page_touches_the_database() =>
        Assert.DoesNotContain(
            Sources("Web")
                .Where(file =>
                    !file.Contains(
                        $"{Path.DirectorySeparatorChar}Commands{Path.DirectorySeparatorChar}",
                        StringComparison.Ordinal
                    )
                ),
            file => File.ReadAllText(file).Contains("PortalDb", StringComparison.Ordinal)
        );

    private static string Folder(string project) => Path.Combine(TestFiles.Root, "src", "PbPortal." + project);

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument
            .Load(Path.Combine(Folder(project), $"PbPortal.{project}.csproj"))
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include")!);

    private static List<string> Sources(string project)
    {
        var files = Directory
            .GetDirectories(Folder(project))
            .Where(folder => Path.GetFileName(folder) is not ("bin" or "obj"))
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Concat(Directory.GetFiles(Folder(project)))
            .Where(file => Path.GetExtension(file) is ".cs" or ".razor")
            .ToList();
        Assert.NotEmpty(files);
        return files;
    }

    [GeneratedRegex(
        @"\b(DateTime(Offset)?\.(Utc)?Now|Stopwatch|TimeProvider|File\.|Console\.|Environment\.|Random\.Shared|new Random\(\)|Guid\.NewGuid)"
    )]
    private static partial Regex Impure();
}
