using System.CommandLine;
using PbPortal.Elections.Operations;
using PbPortal.Elections.Storage;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands.Operations;

internal static class ForgetKeysCommand
{
    private const string Effect =
        "Without them, everyone signs in again, and those staff set up their authenticators again. Voters' devices "
        + "lose their receipt codes, so only a voter who has noted hers can see or replace her ballot. "
        + "Unsubscribe links stop working. No ballot is lost. It cannot be undone.";

    public static Command Create()
    {
        var data = LocalPortal.DataOption();
        var confirm = new Option<bool>("--confirm") { Description = "Do it. Without this, only say what it would do." };
        var all = new Option<bool>("--all") { Description = "Delete every key, for when they have leaked." };
        var command = new Command(
            "forget-keys",
            "Delete the keys that a lost Portal:KeySecret encrypted, so that the portal can start. It must be stopped."
        )
        {
            data,
            all,
            confirm,
        };
        command.SetAction(
            (parsed, _) =>
                LocalPortal.WithHostAsync(new() { [PortalSettings.DataKey] = parsed.GetValue(data) }, parsed, app =>
                    RunAsync(
                        app.Services,
                        parsed.GetValue(all),
                        parsed.GetValue(confirm),
                        parsed.InvocationConfiguration.Output
                    )
                )
        );
        return command;
    }

    private static async Task<int> RunAsync(IServiceProvider services, bool all, bool confirmed, TextWriter output)
    {
        LocalPortal.RequireDatabase(services);
        using var folderLock = services.GetRequiredService<DataFolder>().LockForRestore();
        var keys = services.GetRequiredService<StoredKeys>();
        var (cookieKeys, authenticators) = await keys.ForgetAsync(all, delete: confirmed);
        if (cookieKeys + authenticators == 0)
        {
            await output.WriteLineAsync("Every key can be read with the present settings. Nothing was changed.");
            return ExitCode.Success;
        }

        await output.WriteLineAsync(
            $"{(all ? "Stored" : "Cannot be read")}: cookie keys {cookieKeys}, staff authenticators {authenticators}."
        );
        await output.WriteLineAsync(Effect);
        await output.WriteLineAsync(confirmed ? "They are deleted." : "Nothing was changed. Add --confirm to do it.");
        return ExitCode.Success;
    }
}
