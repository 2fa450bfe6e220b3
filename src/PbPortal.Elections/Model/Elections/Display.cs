using System.Collections.Concurrent;
using System.Globalization;

namespace PbPortal.Elections.Model;

/// <summary>Money and dates as the reader of the current request writes them.</summary>
internal static class Display
{
    private static readonly ConcurrentDictionary<(string Culture, string Currency), NumberFormatInfo> MoneyFormats =
        new();

    /// <summary>
    /// Hundredths are shown only where there are any, or when <paramref name="exact"/> asks for them.
    /// </summary>
    public static string Money(this Election election, long hundredths, bool exact = false)
    {
        var format = MoneyFormats.GetOrAdd((CultureInfo.CurrentCulture.Name, election.Currency), key =>
            MoneyFormat(key.Culture, key.Currency)
        );
        return (hundredths / 100m)
            .ToString(exact || hundredths % 100 != 0 ? "C2" : "C0", format)
            .Trim()
            .Replace(' ', '\u00a0');
    }

    /// <summary>An instant in the election's zone.</summary>
    public static string Moment(this Election election, DateTimeOffset instant) =>
        election.InZone(instant).ToString("f", CultureInfo.CurrentCulture);

    /// <summary>A deadline as its last minute, so that one at midnight reads as the day that it includes.</summary>
    public static string Deadline(this Election election, DateTimeOffset closesAt) =>
        election.Moment(election.InZone(closesAt).TimeOfDay == TimeSpan.Zero ? closesAt.AddMinutes(-1) : closesAt);

    /// <summary>
    /// A sign where the reader cannot mistake it: for her own country's money, the euro and the pound. Otherwise the
    /// code.
    /// </summary>
    private static NumberFormatInfo MoneyFormat(string culture, string currency)
    {
        var format = (NumberFormatInfo)CultureInfo.GetCultureInfo(culture).NumberFormat.Clone();
        var country = CultureInfo.CreateSpecificCulture(culture);
        format.CurrencySymbol = currency switch
        {
            "EUR" => "€",
            "GBP" => "£",
            _ when country.Name.Length > 0 && new RegionInfo(country.Name).ISOCurrencySymbol == currency => country
                .NumberFormat
                .CurrencySymbol,
            _ => currency,
        };

        // Patterns 0 and 1 put no space beside the sign, and 2 and 3 are the same with one.
        if (format.CurrencySymbol == currency && format.CurrencyPositivePattern < 2)
        {
            format.CurrencyPositivePattern += 2;
        }

        return format;
    }
}
