using System.CommandLine;

namespace PbPortal.Web.Commands.Counting;

internal static class CountingCommands
{
    public static Command[] All() => [CountCommand.Create()];
}
