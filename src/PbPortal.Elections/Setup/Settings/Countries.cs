using System.Globalization;

namespace PbPortal.Elections.Setup;

internal static class Countries
{
    /// <summary>Regions that the system knows, and that have no code of their own in ISO 3166.</summary>
    private static readonly string[] NotInIso = ["DG", "EA", "IC", "XK"];

    /// <summary>In English, by two-letter code.</summary>
    public static IReadOnlyDictionary<string, string> Names { get; } =
        CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => culture.Name.Split('-')[^1])
            .Where(code => code.Length == 2 && code.All(char.IsAsciiLetterUpper))
            .Except(NotInIso)
            .ToDictionary(code => code, code => new RegionInfo(code).EnglishName);
}
