using PbPortal.Web.Commands;

namespace PbPortal.Tests;

/// <summary>What one run of <c>pbportal</c> returned and printed.</summary>
internal sealed record Cli(int ExitCode, string Output, string Error)
{
    public static async Task<Cli> RunAsync(params string[] args)
    {
        await using var output = new StringWriter();
        await using var error = new StringWriter();
        var exitCode = await CommandLine.RunAsync(args, output, error);
        return new Cli(exitCode, output.ToString(), error.ToString());
    }
}
