using System.CommandLine;

namespace PbPortal.Web.Commands.Research;

internal static class ResearchCommands
{
    public static Command[] All() => [CheckCommand.Create(), SimulateCommand.Create(), GenerateCommand.Create()];
}
