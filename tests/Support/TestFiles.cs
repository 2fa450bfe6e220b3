namespace PbPortal.Tests;

/// <summary>Where the tests' input files are.</summary>
internal static class TestFiles
{
    /// <summary>The root of the checkout.</summary>
    public static string Root { get; } = FindRoot();

    /// <summary>The paper's worked examples and some edge cases, with <c>expected.json</c>.</summary>
    public static string Examples => Path.Combine(Root, "tests", "examples");

    /// <summary>Invented lists saved as organisers save them, with <c>expected.json</c>.</summary>
    public static string Spreadsheets => Path.Combine(Root, "tests", "spreadsheets");

    /// <summary>Invented <c>.pb</c> files, written as other programs write them.</summary>
    public static string Exports => Path.Combine(Root, "tests", "exports");

    public static byte[] Spreadsheet(string fileName) => File.ReadAllBytes(Path.Combine(Spreadsheets, fileName));

    /// <summary>
    /// The folder of real Pabulib elections, which is not part of the checkout. Skips the test if it is missing.
    /// </summary>
    public static string RealElections()
    {
        var folder = Environment.GetEnvironmentVariable("PBPORTAL_ELECTIONS")
            ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "elections"));
        Prerequisite.Need(
            Directory.Exists(folder),
            $"The real elections are not in {folder}. Set PBPORTAL_ELECTIONS to their folder."
        );
        return folder;
    }

    public static string RealElection(string fileName) => Path.Combine(RealElections(), fileName);

    /// <summary>A real election that needs a statute's own steps. They are in a folder beside the others.</summary>
    public static string AsHeld(string fileName)
    {
        var path = Path.GetFullPath(Path.Combine(RealElections(), "..", "as-held", fileName));
        Prerequisite.Need(File.Exists(path), $"There is no {path}.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "PbPortal.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
