using System.Text.Json;

namespace PbPortal.Web.Tests.Commands;

public sealed class CountCommandTests : IDisposable
{
    private const string Village = """
        META
        key;value
        budget;1000.50
        currency;EUR
        vote_type;cumulative
        PROJECTS
        project_id;cost;name
        park;600;A park
        library;400.25;A library
        lane;400;A bike lane
        VOTES
        voter_id;vote;points
        1;park,library;7,3
        2;park,library;7,3
        3;park,library;7,3
        4;lane;1
        5;lane;1
        6;lane;0
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Json_has_the_documented_fields_with_amounts_in_currency_units()
    {
        var file = Save("village.pb", Village);

        var run = await Cli.RunAsync("count", file, "--json");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        var line = Assert.Single(Lines(run));
        Assert.Equal((file, "mtc"), (line.GetProperty("file").GetString(), line.GetProperty("rule").GetString()));
        Assert.Equal(["lane", "park"], Funded(line));
        double Number(string name) => line.GetProperty(name).GetDouble();
        Assert.Equal(
            (1000.5, 5, 1, 1000, 0, 500),
            (
                Number("budget"),
                Number("ballots"),
                Number("setAside"),
                Number("spent"),
                Number("anger"),
                Number("averageCost")
            )
        );
        Assert.Equal(0.82, Number("satisfaction"), 1e-12);
        Assert.Equal(1, Number("normalisedSatisfaction"));
        Assert.True(Number("readMs") >= 0 && Number("countMs") >= 0);
    }

    [Fact]
    public async Task Every_example_gives_its_expected_lists()
    {
        var expected = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, string[]>>>(
            await File.ReadAllTextAsync(Path.Combine(TestFiles.Examples, "expected.json"))
        )!;

        var run = await Cli.RunAsync([
            "count",
            .. expected.Keys.Select(name => Path.Combine(TestFiles.Examples, name)),
            "--rule",
            "gs,gsc,ge,wm,ewt,ewtc,mt,mtc",
            "--json",
        ]);

        Assert.Equal(expected.Count * 8, Lines(run).Count);
        Assert.All(Lines(run), line =>
            Assert.Equal(
                expected[Path.GetFileName(line.GetProperty("file").GetString()!)][
                    line.GetProperty("rule").GetString()!
                ],
                Funded(line)
            )
        );
    }

    [Theory]
    [InlineData("all", "mtc mt ewtc ewt gs gsc ge wm mes")]
    [InlineData("SNW, wm,all", "snw wm mtc mt ewtc ewt gs gsc ge mes")]
    public async Task All_means_every_rule_but_snw_unless_it_is_named(string rules, string counted)
    {
        var run = await Cli.RunAsync("count", Save("village.pb", Village), "--rule", rules, "--json");
        Assert.Equal(counted, string.Join(' ', Lines(run).Select(line => line.GetProperty("rule").GetString())));
    }

    [Theory]
    [InlineData("--remainder", "support", "when the main phase ended.")]
    [InlineData("--excess", "equal", "pay at most")]
    [InlineData("--excess", "egalitarian", "keep up to")]
    [InlineData("--min-supporters", "100", "was struck: it has 92 supporters, and needs 100.")]
    public async Task An_option_reaches_the_count(string option, string value, string words)
    {
        var file = TestFiles.RealElection("Poland_Swiecie_2023.pb");
        Assert.DoesNotContain(words, (await Cli.RunAsync("count", file, "--explain")).Output, StringComparison.Ordinal);
        Assert.Contains(
            words,
            (await Cli.RunAsync("count", file, "--explain", option, value)).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task One_rule_prints_its_winners_and_explains_its_rounds()
    {
        var file = Save("village.pb", Village);

        var run = await Cli.RunAsync("count", file, "--explain");

        Assert.Equal(
            $"""
            {file}
            Budget 1,000.50 EUR, 3 projects, 5 ballots (1 more set aside as empty)

            Funded    Cost  Supporters         By  Name
            lane    400.00           2    support  A bike lane
            park    600.00           3  transfers  A park

            Rule  Funded     Spent  Left  Average cost  Satisfaction  Normalised  Anger  On choices   EJR+
            mtc        2  1,000.00  0.50        500.00         82.0%      100.0%   0.0%       52.0%  holds

            The count by mtc
            Each voter starts with 200.10, spread over her ballot in proportion to its points.
            1. Project lane is funded: its support of 400.20 covers its cost of 400.00. Supporters with no other running project pay it alone, and the rest of their money stays in the budget. 600.50 is left.
            2. Project park is funded by transfers: it has 420.21 of its cost of 600.00, and its supporters have 600.30 in all. Each pays 1.428 times her holding, or her whole purse if that is less. 0.50 is left.
            Project library is not funded: when the main phase ended its supporters had 0.30 of its cost of 400.25, and it does not fit what is left.

            """,
            run.Output,
            ignoreLineEndingDifferences: true
        );
    }

    [Fact]
    public async Task Several_rules_stand_side_by_side()
    {
        var run = await Cli.RunAsync("count", Save("village.pb", Village), "--rule", "mtc,wm");

        Assert.Contains(
            """
            Project    Cost  Supporters  mtc  wm  Name
            park     600.00           3    2   1  A park
            library  400.25           3    -   2  A library
            lane     400.00           2    1   -  A bike lane
            """,
            run.Output.ReplaceLineEndings("\n"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Every_rule_explains_every_project_of_every_example()
    {
        foreach (var file in Directory.GetFiles(TestFiles.Examples, "*.pb"))
        {
            var ids = (await File.ReadAllLinesAsync(file))
                .SkipWhile(line => line != "PROJECTS")
                .Skip(2)
                .TakeWhile(line => line != "VOTES")
                .Select(line => line.Split(';')[0]);
            var lines = Lines(await Cli.RunAsync("count", file, "--rule", "all,snw", "--json", "--explain"));
            Assert.Equal(10, lines.Count);
            Assert.All(lines, line =>
                Assert.All(ids, id => Assert.Matches($"Project {id}[ ,]", line.GetProperty("explanation").GetRawText()))
            );
        }
    }

    [Fact]
    public async Task A_bad_file_is_reported_and_the_rest_go_on()
    {
        var (broken, missing) = (
            Save("broken.pb", Village.Replace("4;lane", "4;moon", StringComparison.Ordinal)),
            folder.File("missing.pb")
        );

        var run = await Cli.RunAsync("count", broken, missing, Save("village.pb", Village), "--json");

        Assert.Equal(1, run.ExitCode);
        Assert.Single(Lines(run));
        Assert.Contains($"{broken}: Line 16: ", run.Error, StringComparison.Ordinal);
        Assert.Contains($"{missing}: ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_rule_that_refuses_an_election_is_reported_and_the_rest_go_on()
    {
        var many = string.Concat(Enumerable.Range(0, 40).Select(i => $"p{i};5;\n"));

        var run = await Cli.RunAsync(
            "count",
            Save("many.pb", Village.Replace("VOTES", many + "VOTES", StringComparison.Ordinal)),
            "--rule",
            "snw,mtc",
            "--json"
        );

        Assert.Equal((1, "mtc"), (run.ExitCode, Assert.Single(Lines(run)).GetProperty("rule").GetString()));
        Assert.Contains("snw counts at most 30 projects", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_warning_goes_to_the_error_stream_and_is_no_failure()
    {
        var run = await Cli.RunAsync(
            "count",
            Save("odd.pb", Village.Replace("currency;EUR", "num_votes;9", StringComparison.Ordinal)),
            "--json"
        );

        Assert.Equal((0, 1), (run.ExitCode, Lines(run).Count));
        Assert.Contains("warning: Line 4: num_votes", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Text_from_a_file_stays_text()
    {
        var text = Village
            .Replace("lane", "żó\\ł\U0001F6B2", StringComparison.Ordinal)
            .Replace("A park", "\"A \u001b[31m\npark\"", StringComparison.Ordinal);
        var file = Save("Łódź.pb", text);

        var line = Assert.Single(Lines(await Cli.RunAsync("count", file, "--json")));

        Assert.Equal((file, "żó\\ł\U0001F6B2"), (line.GetProperty("file").GetString(), Funded(line)[0]));
        Assert.Matches("A +\\[31m +park", (await Cli.RunAsync("count", file)).Output);
    }

    [Theory]
    [InlineData("--rule", "stv", "mtc, mt, ewtc")]
    [InlineData("--rule", ",", "mtc, mt, ewtc")]
    [InlineData("--remainder", "1", "reach or support")]
    [InlineData("--excess", "fair", "proportional, equal or egalitarian")]
    [InlineData("--min-supporters", "-1", "a whole number")]
    [InlineData("-r", "mtc", "'-r' is not an option")]
    [InlineData("--rules", "mtc", "'--rules' is not an option")]
    public async Task Bad_usage_says_what_is_accepted_and_counts_nothing(string option, string value, string message)
    {
        var run = await Cli.RunAsync("count", Save("village.pb", Village), option, value);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    private static List<JsonElement> Lines(Cli run) =>
        [.. run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    private static string[] Funded(JsonElement line) =>
        [.. line.GetProperty("funded").EnumerateArray().Select(id => id.GetString()!)];

    private string Save(string name, string text)
    {
        File.WriteAllText(folder.File(name), text);
        return folder.File(name);
    }
}
