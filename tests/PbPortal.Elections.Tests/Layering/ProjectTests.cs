namespace PbPortal.Elections.Tests.Layering;

public sealed class ProjectTests
{
    private static readonly SourceTree Counting = new("Counting");

    [Theory]
    [InlineData("Counting")]
    [InlineData("Formats", "Counting")]
    [InlineData("Elections", "Formats")]
    [InlineData("Web", "Elections", "Migrations.Sqlite", "Migrations.Postgres")]
    public void Dependencies_point_one_way(string project, params string[] uses)
    {
        var references = new SourceTree(project).ProjectItems("ProjectReference");

        Assert.Equal(
            uses.Select(name => "PbPortal." + name),
            references.Select(item => Path.GetFileNameWithoutExtension((string?)item.Attribute("Include")))
        );
    }

    [Fact]
    public void The_counting_library_has_no_package_clock_file_or_hidden_randomness()
    {
        // The one package runs in the build, and is no part of the library.
        var package = Assert.Single(Counting.ProjectItems("PackageReference"));
        Assert.Equal("Microsoft.CodeAnalysis.PublicApiAnalyzers", (string?)package.Attribute("Include"));
        Assert.Equal("all", (string?)package.Attribute("PrivateAssets"));

        Assert.Empty(Counting.FilesWith(@"\b(DateTime(Offset)?\.(Utc)?Now|Stopwatch|TimeProvider)"));
        Assert.Empty(Counting.FilesWith(@"\b(File\.|Console\.|Environment\.)"));
        Assert.Empty(Counting.FilesWith(@"\b(Random\.Shared|new Random\(\)|Guid\.NewGuid)"));
    }

    [Fact]
    public void Only_its_own_tests_see_inside_the_counting_library() =>
        Assert.Equal(
            ["PbPortal.Counting.Tests"],
            Counting.ProjectItems("InternalsVisibleTo").Select(item => (string?)item.Attribute("Include"))
        );

    [Fact]
    public void No_page_touches_the_database() =>
        Assert.All(new SourceTree("Web").FilesWith("PortalDb|LockedChange"), path =>
            Assert.StartsWith("Commands/", path)
        );
}
