using System.CommandLine;
using PbPortal.Web.Commands.Counting;
using PbPortal.Web.Commands.Operations;
using PbPortal.Web.Commands.Records;
using PbPortal.Web.Commands.Research;
using PbPortal.Web.Commands.Spreadsheets;
using PbPortal.Web.Commands.Staff;

namespace PbPortal.Web.Commands;

/// <summary>The <c>pbportal</c> command. Results go to the output, warnings and progress to the error stream.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error)
    {
        var root = new RootCommand(
            "Participatory budgeting with cumulative votes. Without a command, runs the portal."
        );
        ServeCommand.AttachTo(root);
        Command[] commands =
        [
            ServeCommand.Create(),
            CountCommand.Create(),
            CheckCommand.Create(),
            SimulateCommand.Create(),
            GenerateCommand.Create(),
            InspectCommand.Create(),
            ImportCommand.Create(),
            VerifyCommand.Create(),
            ResetPasswordCommand.Create(),
            ReviewStaffCommand.Create(),
            DoctorCommand.Create(),
            ForgetKeysCommand.Create(),
            .. BackupCommands.All(),
        ];
        foreach (var command in commands)
        {
            root.Subcommands.Add(command);
        }

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var problem in parsed.Errors)
            {
                await error.WriteLineAsync(problem.Message);
            }

            await error.WriteLineAsync("Run 'pbportal --help' to see the commands and their options.");
            return ExitCode.BadUsage;
        }

        return await parsed.InvokeAsync(
            new InvocationConfiguration
            {
                Output = output,
                Error = error,
                ProcessTerminationTimeout = null,
            }
        );
    }
}
