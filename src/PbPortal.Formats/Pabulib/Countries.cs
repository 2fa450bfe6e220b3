using System.Globalization;

namespace PbPortal.Formats.Pabulib;

/// <summary>The countries that an export can name.</summary>
internal static class Countries
{
    /// <summary>Regions that the system knows, and that have no code of their own in ISO 3166.</summary>
    private static readonly string[] NotInIso = ["CQ", "DG", "EA", "IC", "XK"];

    /// <summary>Countries whose plain name in the system is not the one in ISO 3166.</summary>
    private static readonly string[] NamedOtherwiseInIso = "BN BQ CV FK FM HK MO PN PS RU SX TR VA".Split(' ');

    /// <summary>In English, by two-letter code. They come from the cultures, as .NET refuses some bare codes.</summary>
    public static IReadOnlyDictionary<string, string> Names { get; } =
        CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => new RegionInfo(culture.Name))
            .Where(region => region.TwoLetterISORegionName is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'])
            .ExceptBy(NotInIso, region => region.TwoLetterISORegionName)
            .ToDictionary(region => region.TwoLetterISORegionName, region => region.EnglishName);

    /// <summary>
    /// Pabulib takes a country by its name in ISO 3166 or by its code. Where the system's name may not be the
    /// standard's, this gives the code.
    /// </summary>
    public static string ForPabulib(string code)
    {
        var name = Names.GetValueOrDefault(code, code);
        var isPlain = name.All(letter => char.IsAsciiLetter(letter) || letter == ' ');
        return isPlain && !NamedOtherwiseInIso.Contains(code) ? name : code;
    }
}
