using System.Text.Json;
using PbPortal.Web.Commands.Research;

namespace PbPortal.Web.Tests.Commands.Research;

public sealed class SimulateCommandTests
{
    [Fact]
    public async Task Json_is_one_line_a_rule_with_shares_and_currency_units_and_progress_stays_out_of_it()
    {
        var run = await Simulate("--scenario 2 --runs 8 --json");

        var lines = run
            .Output.TrimEnd()
            .Split('\n')
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .ToList();
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            ["gs", "ewt", "mt", "gsc", "ewtc", "mtc"],
            lines.Select(line => line.GetProperty("rule").GetString())
        );
        Assert.All(lines, line =>
        {
            Assert.InRange(line.GetProperty("satisfaction").GetDouble(), 0.15, 0.35);
            Assert.InRange(line.GetProperty("normalisedSatisfaction").GetDouble(), 0.6, 1);
            Assert.InRange(line.GetProperty("anger").GetDouble(), 0.01, 0.6);
            Assert.InRange(line.GetProperty("averageCost").GetDouble(), 15_000, 70_000);
            Assert.InRange(line.GetProperty("groupShare").GetDouble(), 0, 1);
        });
        Assert.EndsWith("########] 8 of 8\n", run.Error);
    }

    [Fact]
    public async Task The_same_options_give_the_same_figures_and_each_option_changes_them()
    {
        string[] changes =
        [
            "--scenario 2",
            "--scenario 1 --seed 2",
            "--scenario 1 --weights distance",
            "--scenario 1 --weights equal",
            "--scenario 1 --remainder support",
            "--scenario 1",
            "--scenario 1 --seed 1 --weights inverse --remainder reach",
        ];

        var runs = await Task.WhenAll(changes.Select(options => Simulate($"{options} --runs 2 --json")));

        Assert.Equal(runs[^1], runs[^2]);
        Assert.Distinct(runs[..^1].Select(run => run.Output));
    }

    [Theory]
    [InlineData(1, "Suburbs")]
    [InlineData(2, "Dear disc")]
    public async Task The_table_names_its_settings_and_the_group(int scenario, string group)
    {
        var run = await Simulate($"--scenario {scenario} --runs 1");

        Assert.StartsWith($"Scenario {scenario}, 1 run, seed 1, weights inverse, remainder reach\n", run.Output);
        Assert.Matches($@"Average cost +{group}\ngs +(\d+\.\d% +){{3}}\d\d,\d{{3}} +\d+\.\d%\n", run.Output);
    }

    [Theory]
    [InlineData("--scenario 3", "--scenario must be")]
    [InlineData("--scenario 1 --runs 0", "--runs must be")]
    [InlineData("--scenario 1 --weights near", "inverse")]
    [InlineData("--runs 1", "--scenario")]
    public async Task A_bad_option_is_bad_usage(string options, string cause)
    {
        var run = await Simulate(options);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData(true, 100, 1)]
    [InlineData(false, 0, 4)]
    public void The_bar_is_redrawn_on_a_terminal_and_takes_four_lines_in_a_log(bool onTerminal, int returns, int lines)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var bar = new ProgressBar(error, 1000, onTerminal);

        Enumerable.Range(1, 1000).ToList().ForEach(bar.Report);

        Assert.Equal((returns, lines), (error.ToString().Count('\r'), error.ToString().Count('\n')));
    }

    private static Task<CommandRun> Simulate(string options) => CommandRun.Of(["simulate", .. options.Split(' ')]);
}
