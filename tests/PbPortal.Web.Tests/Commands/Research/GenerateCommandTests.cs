using System.Security.Cryptography;
using System.Text;
using PbPortal.Formats.Pabulib;
using PbPortal.Web.Commands;

namespace PbPortal.Web.Tests.Commands.Research;

public sealed class GenerateCommandTests
{
    [Theory]
    [InlineData("1", "1")]
    [InlineData("3000", "70")]
    public async Task The_file_reads_cleanly_and_has_a_budget_of_a_tenth_of_all_costs(string voters, string projects)
    {
        var run = await CommandRun.Of("generate", "--voters", voters, "--projects", projects);

        var file = PbReader.Read(Encoding.UTF8.GetBytes(run.Output)).File!;
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Empty(file.Warnings);
        Assert.Equal((voters, projects), ($"{file.Ballots.Count}", $"{file.Projects.Count}"));
        Assert.InRange((file.Projects.Sum(project => project.Cost) / 10) - file.Budget, 0, 99);
    }

    [Fact]
    public async Task A_seed_gives_the_same_bytes_for_ever_and_another_seed_other_ballots()
    {
        var first = await CommandRun.Of("generate", "--voters", "5000", "--projects", "100", "--seed", "7");
        var other = await CommandRun.Of("generate", "--voters", "5000", "--projects", "100", "--seed", "8");

        Assert.Equal(
            "b076061bbdc04bff400061374f1c8bc60b3de58a98a5b68b095f836a4a40e660",
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(first.Output)))
        );
        Assert.NotEqual(first.Output.Split("VOTES")[1], other.Output.Split("VOTES")[1]);
    }

    [Fact]
    public async Task A_full_disk_is_reported_in_one_line()
    {
        using var full = new FullDisk();
        using var error = new StringWriter();

        var exitCode = await CommandLine.RunAsync(["generate", "--voters", "5", "--projects", "5"], full, error);

        Assert.Equal(
            (1, "The election could not be written in full: No space left"),
            (exitCode, error.ToString().TrimEnd())
        );
    }

    [Theory]
    [InlineData("--voters 0 --projects 5", "--voters must be a whole number from 1 to 50000000, not '0'")]
    [InlineData("--voters many --projects 5", "not 'many'")]
    [InlineData("--voters 5 --projects 5001", "--projects must be a whole number from 1 to 5000")]
    [InlineData("--voters 5 --projects 5 --seed -1", "--seed must be a whole number")]
    [InlineData("--voters 5", "--projects")]
    public async Task A_bad_number_is_bad_usage(string options, string cause)
    {
        var run = await CommandRun.Of(["generate", .. options.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Error);
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Write(StringBuilder? value) => throw new IOException("No space left");
    }
}
