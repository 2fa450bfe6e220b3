namespace PbPortal.Formats.Record;

/// <summary>
/// Between the hundredths that the program counts in and the whole currency units of JSON and spreadsheets.
/// </summary>
internal static class Units
{
    public static decimal Of(long hundredths) => hundredths / 100m;

    public static double Of(double hundredths) => hundredths / 100;

    public static long ToHundredths(decimal units) => (long)(units * 100);
}
