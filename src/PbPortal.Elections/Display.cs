using System.Globalization;
using PbPortal.Elections.Setup;

namespace PbPortal.Elections;

/// <summary>Money and dates as the reader of the current request writes them.</summary>
internal static class Display
{
    /// <summary>Hundredths are shown only where there are any, or when <paramref name="exact"/> asks for them.</summary>
    public static string Money(this Election election, long hundredths, bool exact = false)
    {
        var format = (NumberFormatInfo)CultureInfo.CurrentCulture.NumberFormat.Clone();
        format.CurrencySymbol = election.Currency;
        return (hundredths / 100m).ToString(exact || hundredths % 100 != 0 ? "C2" : "C0", format);
    }

    /// <summary>An instant in the election's zone.</summary>
    public static string Moment(this Election election, DateTimeOffset instant) =>
        election.InZone(instant).ToString("f", CultureInfo.CurrentCulture);

    /// <summary>A deadline as its last minute, so that one at midnight reads as the day that it includes.</summary>
    public static string Deadline(this Election election, DateTimeOffset closesAt) =>
        election.Moment(election.InZone(closesAt).TimeOfDay == TimeSpan.Zero ? closesAt.AddMinutes(-1) : closesAt);
}
