using System.Globalization;

namespace PbPortal.Web.Admin.Setup.Fields;

/// <summary>The zones, currencies and languages that the forms offer, from the system's own data.</summary>
internal static class Lists
{
    private static readonly Lazy<Dictionary<string, string>> CurrencyNames = new(() =>
        CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .DistinctBy(culture => culture.Name.Split('-')[^1])
            .Select(culture => new RegionInfo(culture.Name))
            .Where(region =>
                region.ISOCurrencySymbol.Length == 3 && region.ISOCurrencySymbol.All(char.IsAsciiLetterUpper)
            )
            .DistinctBy(region => region.ISOCurrencySymbol)
            .ToDictionary(region => region.ISOCurrencySymbol, region => region.CurrencyEnglishName)
    );

    private static readonly Lazy<string[]> ZoneIds = new(() =>
        [
            .. TimeZoneInfo
                .GetSystemTimeZones(skipSorting: true)
                .Select(zone =>
                    !zone.HasIanaId && TimeZoneInfo.TryConvertWindowsIdToIanaId(zone.Id, out var iana) ? iana : zone.Id
                ),
        ]
    );

    public static IEnumerable<string> Currencies(string chosen) =>
        CurrencyNames.Value.Keys.Union([chosen]).Order(StringComparer.Ordinal);

    public static string CurrencyName(string code) =>
        CurrencyNames.Value.TryGetValue(code, out var name) ? $"{code}, {name}" : code;

    public static IEnumerable<string> Zones(string chosen) =>
        ZoneIds.Value.Union([chosen]).Order(StringComparer.Ordinal);

    public static string LanguageName(string code) => CultureInfo.GetCultureInfo(code).EnglishName;
}
