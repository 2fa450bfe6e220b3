using System.CommandLine;
using PbPortal.Elections.Storage;
using PbPortal.Web.Hosting;

namespace PbPortal.Web.Commands;

/// <summary>What the commands that work on an installation share.</summary>
internal static class Installed
{
    public static Option<string?> DataOption() => new("--data")
    {
        Description = "The folder with the database, the keys and the operator's appsettings.json.",
        HelpName = "DIR",
    };

    /// <summary>Runs a command with the application's services, on a database that is made or upgraded first.</summary>
    public static async Task<int> RunAsync(string? data, ParseResult parsed, Func<IServiceProvider, Task<int>> command)
    {
        await using var app = PortalHost.Build(new Dictionary<string, string?> { [PortalSettings.DataKey] = data });
        await app.Services.GetRequiredService<DatabaseStart>().PrepareAsync();
        await using var scope = app.Services.CreateAsyncScope();
        return await command(scope.ServiceProvider);
    }
}
