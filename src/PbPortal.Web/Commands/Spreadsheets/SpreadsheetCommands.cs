using System.CommandLine;

namespace PbPortal.Web.Commands.Spreadsheets;

internal static class SpreadsheetCommands
{
    public static Command[] All() => [new InspectCommand()];
}
