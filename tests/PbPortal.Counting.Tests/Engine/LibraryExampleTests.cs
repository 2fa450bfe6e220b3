using System.Text.RegularExpressions;

namespace PbPortal.Counting.Tests.Engine;

public partial class LibraryExampleTests
{
    [Fact]
    public void The_example_prints_what_its_page_says()
    {
        using var output = new StringWriter();
        Example(output);
        Assert.Equal(Block("text"), Lines(output.ToString()));
    }

    [Fact]
    public void The_example_on_the_page_is_the_code_that_runs_here()
    {
        var source = File.ReadAllText(
            Path.Combine(TestFiles.Root, "tests", "PbPortal.Counting.Tests", "Engine", "LibraryExampleTests.cs")
        );
        Assert.Equal(
            [
                "using PbPortal.Counting;",
                "var output = Console.Out;",
                .. Lines(ExampleBody().Match(source).Groups[1].Value),
            ],
            Block("csharp")
        );
    }

    private static void Example(TextWriter output)
    {
        // Money is in hundredths. Ballots name a project by its place in this list.
        Candidate[] projects = [new("park", 600_00), new("library", 400_00), new("bike lane", 400_00)];

        var ballots = new BallotBoxBuilder(projects.Length);
        ballots.Add([new Mark(0, 70), new Mark(1, 30)], copies: 6);
        ballots.AddApproval([2], copies: 4);
        var contest = new Contest(1000_00, projects, ballots.Build());

        Transcript transcript = Counter.Count(contest, new CountOptions(Rule.Mtc));
        foreach (Round round in transcript.Rounds)
        {
            output.WriteLine($"{projects[round.Project].Id}: {round.Kind}, {round.Left / 100} left");
        }

        Analysis analysis = Counter.Analyse(contest, transcript);
        output.WriteLine($"Satisfaction: {analysis.Metrics.Satisfaction * 100:F0}%");

        BallotTrace trace = Counter.Replay(transcript, [new Mark(0, 70), new Mark(1, 30)]);
        foreach (Payment payment in trace.Payments)
        {
            output.WriteLine($"This ballot paid {payment.Paid / 100:F0} for the {projects[payment.Project].Id}");
        }
    }

    private static string[] Block(string language) =>
        Lines(
            File.ReadAllText(Path.Combine(TestFiles.Root, "docs", "library.md"))
                .Split("```" + language)[1]
                .Split("```")[0]
        );

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"void Example\(TextWriter output\)\s+\{(.*?)\n    \}", RegexOptions.Singleline)]
    private static partial Regex ExampleBody();
}
