using System.CommandLine;
using PbPortal.Elections;
using PbPortal.Elections.Demo;
using PbPortal.Elections.Storage;
using PbPortal.Web.Account;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands.Operations;

internal static class ServeCommand
{
    /// <summary>Makes a command run the portal. Both <c>pbportal</c> and <c>pbportal serve</c> do.</summary>
    public static T Serving<T>(this T command)
        where T : Command
    {
        var urls = new Option<string?>("--urls") { Description = "Where to listen. The default is http://localhost:5000.", HelpName = "URL" };
        var data = Installed.DataOption();
        var demo = new Option<bool>("--demo") { Description = "Run an invented town, in a database of its own." };
        command.Options.Add(urls);
        command.Options.Add(data);
        command.Options.Add(demo);
        command.SetAction((parsed, _) => ServeAsync(parsed.GetValue(urls), parsed.GetValue(data), parsed.GetValue(demo), parsed));
        return command;
    }

    private static async Task<int> ServeAsync(string? urls, string? data, bool demo, ParseResult parsed)
    {
        var output = parsed.InvocationConfiguration.Output;
        await using var app = PortalHost.Build(new Dictionary<string, string?>
        {
            [WebHostDefaults.ServerUrlsKey] = urls,
            [PortalSettings.DataKey] = data,
            [PortalSettings.DemoKey] = demo.ToString(),
        });
        await app.Services.GetRequiredService<DatabaseStart>().PrepareAsync();
        await app.StartAsync();
        await (demo ? DemoTown.SeedAsync(app.Services, output) : FirstAdministrator.OfferAsync(app.Services, output));
        await output.WriteLineAsync($"PbPortal is running at {app.Services.GetRequiredService<PublicAddress>().Root}");
        await app.WaitForShutdownAsync();
        return ExitCode.Success;
    }
}
