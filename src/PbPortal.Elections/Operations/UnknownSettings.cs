using Microsoft.Extensions.Configuration;
using PbPortal.Elections.Electorate;
using PbPortal.Elections.Messages;

namespace PbPortal.Elections.Operations;

/// <summary>
/// Finds misspelt keys in the two sections where they cannot stop the start, because version 1.0 let them pass.
/// </summary>
internal static class UnknownSettings
{
    /// <summary>Null if there are none.</summary>
    public static Finding? In(IConfiguration settings)
    {
        string[] keys =
        [
            .. Of<MailOptions>(settings.GetSection(MailOptions.Section)),
            .. Of<MailOAuthOptions>(settings.GetSection($"{MailOptions.Section}:{nameof(MailOptions.OAuth)}")),
            .. Of<CitySignInOptions>(settings.GetSection(CitySignInOptions.Section)),
        ];
        return keys.Length == 0
            ? null
            : Finding.Warning("Settings", $"These have no effect: {string.Join(", ", keys)}.", "Check their spelling.");
    }

    private static IEnumerable<string> Of<TOptions>(IConfigurationSection section)
    {
        var known = typeof(TOptions).GetProperties().Select(property => property.Name);
        var unknown = section.GetChildren().Where(key => !known.Contains(key.Key, StringComparer.OrdinalIgnoreCase));
        return unknown.Select(key => key.Path);
    }
}
