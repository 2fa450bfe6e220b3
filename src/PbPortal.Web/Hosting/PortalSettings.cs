namespace PbPortal.Web.Hosting;

/// <summary>Where settings come from. Later sources win: the defaults, the operator's file, the environment, the command line.</summary>
internal static class PortalSettings
{
    public const string DataKey = "Portal:DataDirectory";
    public const string DemoKey = "Portal:Demo";

    public static void AddPortalSettings(this ConfigurationManager configuration, IReadOnlyDictionary<string, string?> commandLine)
    {
        var given = commandLine.Where(setting => setting.Value is not null).ToDictionary();
        var demo = given.GetValueOrDefault(DemoKey) == bool.TrueString;
        var data = Path.GetFullPath(
            given.GetValueOrDefault(DataKey)
            ?? (demo ? null : Environment.GetEnvironmentVariable("Portal__DataDirectory"))
            ?? DefaultDataDirectory(demo));
        given[DataKey] = data;
        given[DemoKey] = demo.ToString();
        if (demo)
        {
            // Whatever the environment says, a demo reaches no real database and no real mailbox.
            given["Portal:Postgres"] = "";
            given["Mail:Host"] = "";
            given["Mail:Folder"] = Path.Combine(data, "mail");
        }

        configuration
            .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "appsettings.json"), optional: true)
            .AddJsonFile(Path.Combine(data, "appsettings.json"), optional: true)
            .AddEnvironmentVariables()
            .AddInMemoryCollection(given);
    }

    /// <summary>It does not depend on the working folder, so that starting from another one never shows an empty portal.</summary>
    private static string DefaultDataDirectory(bool demo) => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        demo ? "pbportal-demo" : "pbportal");
}
