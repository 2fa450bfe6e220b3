using PbPortal.Web.Commands;

namespace PbPortal.Web.Tests.Commands.Research;

internal sealed record CommandRun(int ExitCode, string Output, string Error)
{
    public static async Task<CommandRun> Of(params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        return new CommandRun(
            await CommandLine.RunAsync(arguments, output, error),
            output.ToString(),
            error.ToString()
        );
    }
}
