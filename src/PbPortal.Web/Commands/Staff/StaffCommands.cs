using System.CommandLine;
using PbPortal.Elections.Staff;

namespace PbPortal.Web.Commands.Staff;

internal static class StaffCommands
{
    public static Command[] All() => [ResetPassword()];

    private static Command ResetPassword()
    {
        var email = new Argument<string>("EMAIL") { Description = "The address of a staff account." };
        var clear = new Option<bool>("--clear-two-factor")
        {
            Description = "Also turn off two-factor sign-in, for a lost authenticator.",
        };
        var data = Installed.DataOption();
        var command = new Command("reset-password", "Give a staff account a new random password, and print it.")
        {
            email,
            clear,
            data,
        };
        command.SetAction((parsed, _) => Installed.RunAsync(parsed.GetValue(data), parsed, async services =>
                {
                    var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
                    var reset = await services
                        .GetRequiredService<Passwords>()
                        .ResetAsync(Actor.System, parsed.GetRequiredValue(email), parsed.GetValue(clear));
                    if (!reset.Succeeded)
                    {
                        await error.WriteLineAsync(
                            $"{reset.Problems[0]} Check the address, and that --data names the portal's folder."
                        );
                        return ExitCode.Failure;
                    }

                    await error.WriteLineAsync(
                        "The account is signed out everywhere. Sign in with this password, then change it at /account:"
                    );
                    await output.WriteLineAsync(reset.Value);
                    return ExitCode.Success;
                }));
        return command;
    }
}
