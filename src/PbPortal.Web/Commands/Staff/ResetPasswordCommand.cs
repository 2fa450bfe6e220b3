using System.CommandLine;
using PbPortal.Elections.Staff;
using PbPortal.Web.Commands.Operations;

namespace PbPortal.Web.Commands.Staff;

/// <summary><c>pbportal reset-password</c>.</summary>
internal static class ResetPasswordCommand
{
    public static Command Create()
    {
        var email = new Argument<string>("EMAIL") { Description = "The address of a staff account." };
        var clear = new Option<bool>("--clear-two-factor")
        {
            Description = "Also turn off two-factor sign-in, for a lost authenticator.",
        };
        var data = LocalPortal.DataOption();
        var command = new Command("reset-password", "Give a staff account a new random password, and print it.")
        {
            email,
            clear,
            data,
        };
        command.SetAction(
            (parsed, _) =>
            {
                var address = parsed.GetRequiredValue(email);
                return LocalPortal.WithServicesAsync(parsed.GetValue(data), parsed, services =>
                    ResetAsync(services, parsed.InvocationConfiguration, address, parsed.GetValue(clear))
                );
            }
        );
        return command;
    }

    private static async Task<int> ResetAsync(
        IServiceProvider services,
        InvocationConfiguration console,
        string email,
        bool clearTwoFactor
    )
    {
        var reset = await services.GetRequiredService<Passwords>().ResetAsync(Actor.System, email, clearTwoFactor);
        if (!reset.Succeeded)
        {
            await console.Error.WriteLineAsync(
                $"{reset.Problems[0]} Check the address, and that --data names the portal's folder."
            );
            return ExitCode.Failure;
        }

        await console.Error.WriteLineAsync(
            "The account is signed out everywhere. Sign in with this password, then change it at /account:"
        );
        await console.Output.WriteLineAsync(reset.Value);
        return ExitCode.Success;
    }
}
