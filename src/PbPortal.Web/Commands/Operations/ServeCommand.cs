using System.CommandLine;
using System.Net.Sockets;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Options;
using PbPortal.Elections;
using PbPortal.Elections.Demo;
using PbPortal.Elections.Operations;
using PbPortal.Web.Account;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands.Operations;

internal static class ServeCommand
{
    public static Command Create()
    {
        var command = new Command("serve", "Run the portal.");
        AttachTo(command);
        return command;
    }

    /// <summary>Makes a command run the portal. Both <c>pbportal</c> and <c>pbportal serve</c> do.</summary>
    public static void AttachTo(Command command)
    {
        var urls = new Option<string?>("--urls")
        {
            Description = "Where to listen. The default is http://localhost:5000.",
            HelpName = "URL",
        };
        var data = LocalPortal.DataOption();
        var demo = new Option<bool>("--demo") { Description = "Run an invented town, in a database of its own." };
        command.Options.Add(urls);
        command.Options.Add(data);
        command.Options.Add(demo);
        urls.Validators.Add(result =>
        {
            var addresses = result.GetValueOrDefault<string?>()?.Split(';') ?? [];
            if (addresses.FirstOrDefault(url => !IsAddress(url)) is { } wrong)
            {
                result.AddError($"--urls needs an address such as http://localhost:5000, but got '{wrong}'.");
            }
        });
        command.SetAction(
            (parsed, _) =>
            {
                var settings = new Dictionary<string, string?>
                {
                    [WebHostDefaults.ServerUrlsKey] = parsed.GetValue(urls),
                    [PortalSettings.DataKey] = parsed.GetValue(data),
                    [PortalSettings.DemoKey] = parsed.GetValue(demo).ToString(),
                };
                var output = parsed.InvocationConfiguration.Output;
                return LocalPortal.WithHostAsync(settings, parsed, app => ServeAsync(app, output));
            }
        );
    }

    private static bool IsAddress(string url)
    {
        try
        {
            var address = BindingAddress.Parse(url);
            return address.Scheme is "http" or "https"
                && address.PathBase == ""
                && address.Port is >= 0 and <= ushort.MaxValue;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private static bool IsFromListening(Exception failure) =>
        failure is SocketException || failure.Source == typeof(KestrelServerOptions).Assembly.GetName().Name;

    private static async Task<int> ServeAsync(WebApplication app, TextWriter output)
    {
        var options = app.Services.GetRequiredService<IOptions<PortalOptions>>().Value;
        await app.Services.GetRequiredService<DatabaseStart>().PrepareAsync();
        try
        {
            await app.StartAsync();
        }
        catch (Exception failure) when (IsFromListening(failure))
        {
            throw new OperatorException(
                $"The portal cannot listen on the address in --urls. {failure.Message}",
                failure
            );
        }

        if (options.Demo)
        {
            await DemoTown.SeedAsync(app.Services, output);
        }
        else
        {
            await FirstAdministrator.OfferAsync(app.Services, output);
        }

        await output.WriteLineAsync($"Data: {(options.UsesPostgres ? "PostgreSQL" : options.DataDirectory)}");
        await output.WriteLineAsync(
            $"PbPortal is listening on {string.Join(" and ", app.Urls)}. Press Ctrl+C to stop it."
        );
        await app.WaitForShutdownAsync();
        return ExitCode.Success;
    }
}
