using System.Collections.Concurrent;
using System.Text.Json;
using PbPortal.Formats.Pabulib;

namespace PbPortal.Counting.Tests.Engine;

/// <summary>Contests for the tests: read from files once, or written in a line.</summary>
internal static class Contests
{
    private static readonly ConcurrentDictionary<string, Lazy<PbFile>> Files = new();

    public static PbFile File(string path) => Files.GetOrAdd(path, _ => new(() => Read(path))).Value;

    public static Contest Example(string name) => File(Path.Combine(TestFiles.Examples, name)).ToContest();

    public static Contest Real(string name) => File(TestFiles.RealElection(name)).ToContest();

    public static Dictionary<string, JsonElement> Expected(string folder) =>
        JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(
            System.IO.File.ReadAllText(Path.Combine(folder, "expected.json"))
        )!;

    /// <summary>Each ballot is its number of copies and its points for every project, in list order.</summary>
    public static Contest Of(long budget, Candidate[] projects, params (int Copies, int[] Points)[] ballots)
    {
        var box = new BallotBoxBuilder(projects.Length);
        foreach (var (copies, points) in ballots)
        {
            box.Add([.. points.Select((amount, project) => new Mark(project, amount))], copies);
        }

        return new Contest(budget, projects, box.Build());
    }

    private static PbFile Read(string path)
    {
        var read = PbReader.ReadFile(path);
        Assert.True(read.Succeeded, $"{path}: {read.Problem}");
        return read.File;
    }
}
