using System.Collections.Concurrent;
using System.Globalization;

namespace PbPortal.Elections.Model;

/// <summary>Money and dates as the reader of the current request writes them.</summary>
internal static class ElectionFormatting
{
    private static readonly ConcurrentDictionary<(string Culture, string Currency), NumberFormatInfo> MoneyFormats =
        new();

    /// <summary>
    /// Hundredths are shown only where there are any, or when <paramref name="exact"/> asks for them.
    /// </summary>
    public static string Money(this Election election, long hundredths, bool exact = false)
    {
        var key = (Culture: CultureInfo.CurrentCulture.Name, election.Currency);
        var format = MoneyFormats.GetOrAdd(key, missing => MoneyFormat(missing.Culture, missing.Currency));
        var showsHundredths = exact || hundredths % 100 != 0;
        var text = (hundredths / 100m).ToString(showsHundredths ? "C2" : "C0", format);
        return text.Trim().Replace(' ', '\u00a0');
    }

    /// <summary>An instant in the election's zone.</summary>
    public static string Moment(this Election election, DateTimeOffset instant) =>
        election.InZone(instant).ToString("f", CultureInfo.CurrentCulture);

    /// <summary>A deadline as its last minute, so that one at midnight reads as the day that it includes.</summary>
    public static string Deadline(this Election election, DateTimeOffset closesAt)
    {
        var isAtMidnight = election.InZone(closesAt).TimeOfDay == TimeSpan.Zero;
        return election.Moment(isAtMidnight ? closesAt.AddMinutes(-1) : closesAt);
    }

    /// <summary>
    /// A sign where the reader cannot mistake it: for her own country's money, the euro and the pound. Otherwise the
    /// code.
    /// </summary>
    private static NumberFormatInfo MoneyFormat(string culture, string currency)
    {
        var format = (NumberFormatInfo)CultureInfo.GetCultureInfo(culture).NumberFormat.Clone();
        var country = CultureInfo.CreateSpecificCulture(culture);
        var isOwnMoney = country.Name.Length > 0 && new RegionInfo(country.Name).ISOCurrencySymbol == currency;
        format.CurrencySymbol = currency switch
        {
            "EUR" => "€",
            "GBP" => "£",
            _ => isOwnMoney ? country.NumberFormat.CurrencySymbol : currency,
        };

        // Patterns 0 and 1 put no space beside the sign, and 2 and 3 are the same with one.
        if (format.CurrencySymbol == currency && format.CurrencyPositivePattern < 2)
        {
            format.CurrencyPositivePattern += 2;
        }

        return format;
    }
}
