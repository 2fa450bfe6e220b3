namespace PbPortal.Web.Tests.Commands.Research;

public sealed class CheckCommandTests
{
    [Fact]
    public async Task A_short_changed_group_is_named_as_the_manual_shows_and_fails_the_check()
    {
        var path = Path.Combine(TestFiles.Examples, "strong-pr-ewt.pb");

        var run = await CommandRun.Of("check", path, "--rule", "ewt");

        Assert.Equal((1, ""), (run.ExitCode, run.Error));
        Assert.Contains("PR: holds\nStrong-PR: fails for 1 group\nEJR+: fails for 1 project\n", run.Output);
        var manual = await File.ReadAllTextAsync(Path.Combine(TestFiles.Root, "docs", "axioms.md"));
        Assert.Contains(run.Output.Replace(path, "tests/examples/strong-pr-ewt.pb", StringComparison.Ordinal), manual);
    }

    [Fact]
    public async Task The_default_rule_passes_on_the_same_ballots()
    {
        var run = await CommandRun.Of("check", Path.Combine(TestFiles.Examples, "strong-pr-ewt.pb"));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("mtc funds", run.Output);
        Assert.EndsWith("PR: holds\nStrong-PR: holds\nEJR+: holds\n", run.Output);
    }

    [Fact]
    public async Task The_winners_that_a_file_names_are_tested_without_a_count_and_its_text_cannot_steer_the_terminal()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(
            folder.File("town.pb"),
            "META\nkey;value\nbudget;30\nvote_type;approval\nPROJECTS\n"
                + "project_id;cost;name;selected\na;10;Bench\u001b[2J;0\nb;30;Pool;1\n"
                + "VOTES\nvoter_id;vote\n1;a\n2;b\n3;b\n"
        );

        var run = await CommandRun.Of("check", folder.File("town.pb"), "--selected");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("1 voter for a and nothing else (PR and Strong-PR)", run.Output);
        Assert.Contains("would pay for a, at 10.00: Bench", run.Output);
        Assert.DoesNotContain('\u001b', run.Output);
        Assert.Equal(
            0,
            (await CommandRun.Of("check", folder.File("town.pb"), "--selected", "--min-supporters", "2")).ExitCode
        );
    }

    [Fact]
    public async Task In_Lodz_the_announced_winners_short_change_five_groups_and_MTC_none()
    {
        var path = TestFiles.RealElection("Poland_Lodz_2022.pb");

        Assert.Contains(
            "Strong-PR: fails for 5 groups\nEJR+: fails for 17 projects\n\n2,027 voters for",
            (await CommandRun.Of("check", path, "--selected")).Output
        );
        Assert.EndsWith(
            "projects: 23,571\nGroups whose share of the budget would pay for one of them: 11\n"
                + "PR: holds\nStrong-PR: holds\nEJR+: holds\n",
            (await CommandRun.Of("check", path)).Output
        );
    }

    [Theory]
    [InlineData(1, "no 'selected' column", "pr-gsc.pb", "--selected")]
    [InlineData(1, "missing.pb: ", "missing.pb")]
    [InlineData(2, "cannot go with --rule", "pr-gsc.pb", "--selected", "--rule", "gs")]
    [InlineData(2, "not 'best'", "pr-gsc.pb", "--rule", "best")]
    public async Task What_cannot_be_checked_is_refused_with_the_cause(
        int exitCode,
        string cause,
        string file,
        params string[] options
    )
    {
        var run = await CommandRun.Of(["check", Path.Combine(TestFiles.Examples, file), .. options]);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task An_election_too_large_for_the_rule_is_refused_and_not_passed()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(
            folder.File("city.pb"),
            (await CommandRun.Of("generate", "--voters", "200", "--projects", "60")).Output
        );

        var run = await CommandRun.Of("check", folder.File("city.pb"), "--rule", "snw");

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("60", run.Error.Split("city.pb: ")[1]);
    }
}
