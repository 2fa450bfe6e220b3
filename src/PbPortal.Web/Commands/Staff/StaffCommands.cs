using System.CommandLine;

namespace PbPortal.Web.Commands.Staff;

internal static class StaffCommands
{
    public static Command[] All() => [];
}
