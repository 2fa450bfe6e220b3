using System.Text.RegularExpressions;
using Microsoft.Extensions.Options;
using PbPortal.Elections;

namespace PbPortal.Web.Hosting;

/// <summary>
/// Where settings come from. Later sources win: the defaults, the operator's file, the environment, the command line.
/// </summary>
internal static partial class PortalSettings
{
    public const string DataKey = "Portal:DataDirectory";
    public const string DemoKey = "Portal:Demo";

    /// <summary>The portal's own, and those of ASP.NET Core's that an operator may need.</summary>
    private static readonly string[] Sections =
    [
        "Portal",
        "Mail",
        "CitySignIn",
        "StaffSignIn",
        "Backups",
        "Metrics",
        "Logging",
        "Kestrel",
        "Urls",
        "AllowedHosts",
        "$schema",
    ];

    public static void AddPortalSettings(
        this ConfigurationManager configuration,
        IReadOnlyDictionary<string, string?> commandLine
    )
    {
        var given = commandLine.Where(setting => setting.Value is not null).ToDictionary();
        var demo = given.GetValueOrDefault(DemoKey) == bool.TrueString;
        var data = DataDirectory(given.GetValueOrDefault(DataKey), demo);
        given[DataKey] = data;
        given[DemoKey] = demo.ToString();
        if (demo)
        {
            // Whatever the environment says, a demo reaches no real database, mailbox or backup.
            given["Portal:Postgres"] = "";
            given["Backups:EveryHours"] = "0";
            given["Mail:Host"] = "";
            given["Mail:Folder"] = Path.Combine(data, "mail");
        }

        var file = Path.Combine(data, "appsettings.json");
        try
        {
            var written = new ConfigurationBuilder().AddJsonFile(file, optional: true).Build();
            RefuseUnknownSections(written, file);
            configuration
                .AddConfiguration(written, shouldDisposeConfiguration: true)
                .AddEnvironmentVariables()
                .AddInMemoryCollection(given);
        }
        catch (InvalidDataException failure)
        {
            throw new OperatorException($"{file} is not valid JSON. {failure.GetBaseException().Message}", failure);
        }
    }

    /// <summary>Checks every setting before anything uses one.</summary>
    public static void Check(IServiceProvider services)
    {
        try
        {
            services.GetRequiredService<IStartupValidator>().Validate();
        }
        catch (InvalidOperationException failure)
        {
            // The binder's messages name the key: a value of the wrong type, or a key that does not exist.
            var unknown = UnknownKeys().Match(failure.Message);
            var cause = unknown.Success ? $"There is none named {unknown.Groups[1]}." : failure.Message;
            throw new OperatorException($"A setting is wrong. {cause}", failure);
        }
    }

    private static string DataDirectory(string? named, bool demo)
    {
        if (named is null && !demo)
        {
            named = Environment.GetEnvironmentVariable("Portal__DataDirectory");
        }

        if (named is not null && string.IsNullOrWhiteSpace(named))
        {
            throw new OperatorException(
                "The data folder's name is empty. Give it with --data or Portal__DataDirectory."
            );
        }

        return Path.GetFullPath(named ?? DefaultDataDirectory(demo));
    }

    /// <summary>
    /// It does not depend on the working folder, so that starting from another one never shows an empty portal.
    /// </summary>
    private static string DefaultDataDirectory(bool demo)
    {
        var applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(applicationData, demo ? "pbportal-demo" : "pbportal");
    }

    private static void RefuseUnknownSections(IConfiguration written, string file)
    {
        foreach (var section in written.GetChildren())
        {
            if (!Sections.Contains(section.Key, StringComparer.OrdinalIgnoreCase))
            {
                throw new OperatorException(
                    $"{file} has '{section.Key}', which is not a section. "
                        + "Settings go inside Portal, Mail, CitySignIn, StaffSignIn, Backups, Metrics or Logging."
                );
            }
        }
    }

    [GeneratedRegex("^'ErrorOnUnknownConfiguration'[^:]*: ('.*')$")]
    private static partial Regex UnknownKeys();
}
