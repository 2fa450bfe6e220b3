using System.Globalization;

namespace PbPortal.Web.Admin.Setup.Fields;

/// <summary>The zones, currencies and languages that the forms offer, from the system's own data.</summary>
internal static class LocaleChoices
{
    private static readonly Lazy<Dictionary<string, string>> CurrencyNames = new(ReadCurrencyNames);
    private static readonly Lazy<string[]> ZoneIds = new(ReadZoneIds);

    public static IEnumerable<string> Currencies(string chosen) =>
        CurrencyNames.Value.Keys.Union([chosen]).Order(StringComparer.Ordinal);

    public static string CurrencyName(string code) =>
        CurrencyNames.Value.TryGetValue(code, out var name) ? $"{code}, {name}" : code;

    public static IEnumerable<string> Zones(string chosen) =>
        ZoneIds.Value.Union([chosen]).Order(StringComparer.Ordinal);

    public static string LanguageName(string code) => CultureInfo.GetCultureInfo(code).EnglishName;

    private static Dictionary<string, string> ReadCurrencyNames() =>
        CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .DistinctBy(RegionCodeOf)
            .Select(culture => new RegionInfo(culture.Name))
            .Where(region => IsCurrencyCode(region.ISOCurrencySymbol))
            .DistinctBy(region => region.ISOCurrencySymbol)
            .ToDictionary(region => region.ISOCurrencySymbol, region => region.CurrencyEnglishName);

    private static string RegionCodeOf(CultureInfo culture) => culture.Name.Split('-')[^1];

    private static bool IsCurrencyCode(string symbol) => symbol.Length == 3 && symbol.All(char.IsAsciiLetterUpper);

    private static string[] ReadZoneIds() => [.. TimeZoneInfo.GetSystemTimeZones(skipSorting: true).Select(IanaIdOf)];

    private static string IanaIdOf(TimeZoneInfo zone)
    {
        if (zone.HasIanaId)
        {
            return zone.Id;
        }

        return TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var ianaId) ? ianaId : zone.Id;
    }
}
