using System.CommandLine;

namespace PbPortal.Web.Commands.Records;

internal static class RecordCommands
{
    public static Command[] All() => [ImportCommand.Create(), VerifyCommand.Create()];
}
