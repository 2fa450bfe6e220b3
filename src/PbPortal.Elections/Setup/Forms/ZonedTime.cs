using System.Globalization;

namespace PbPortal.Elections.Setup;

/// <summary>
/// A day, as <c>2027-06-30</c>, and perhaps a time, as <c>18:00</c>, on the clocks of an election's zone.
/// </summary>
public sealed class ZonedTime
{
    private const string DayFormat = "yyyy-MM-dd";
    private const int FirstYear = 2000;
    private const int LastYear = 2100;

    private static readonly string[] TimeFormats = ["H:mm", "H:mm:ss"];

    public string? Day { get; set; }

    /// <summary>Blank for the whole day: from its start for an opening, to its end for a deadline.</summary>
    public string? Time { get; set; }

    internal static ZonedTime OfOpening(DateTimeOffset instant, TimeZoneInfo zone) =>
        Of(instant, zone, isDeadline: false);

    internal static ZonedTime OfDeadline(DateTimeOffset instant, TimeZoneInfo zone) =>
        Of(instant, zone, isDeadline: true);

    internal static ZonedTime OfDay(DateOnly day) =>
        new() { Day = day.ToString(DayFormat, CultureInfo.InvariantCulture) };

    /// <summary>The first instant of a day, which is not midnight where summer time begins at midnight.</summary>
    internal static DateTimeOffset StartOf(DateOnly day, TimeZoneInfo zone)
    {
        var reading = day.ToDateTime(TimeOnly.MinValue);
        var instants = InstantsAt(reading, zone);
        while (instants.Length == 0)
        {
            reading = reading.AddMinutes(15);
            instants = InstantsAt(reading, zone);
        }

        return instants[0];
    }

    /// <summary>Of a time that the clocks show twice, the first.</summary>
    internal DateTimeOffset ReadOpening(FieldReader reader, TimeZoneInfo zone) =>
        Read(reader, "First day of voting", zone, isDeadline: false);

    /// <summary>
    /// Of a time that the clocks show twice, the second, so that nobody who trusted her clock is too late.
    /// </summary>
    internal DateTimeOffset ReadDeadline(FieldReader reader, TimeZoneInfo zone) =>
        Read(reader, "Last day of voting", zone, isDeadline: true);

    private static ZonedTime Of(DateTimeOffset instant, TimeZoneInfo zone, bool isDeadline)
    {
        var reading = TimeZoneInfo.ConvertTime(instant, zone).DateTime;
        var day = DateOnly.FromDateTime(reading);
        if (instant == StartOf(day, zone))
        {
            return OfDay(isDeadline ? day.AddDays(-1) : day);
        }

        return new() { Day = OfDay(day).Day, Time = reading.ToString("HH:mm", CultureInfo.InvariantCulture) };
    }

    /// <summary>
    /// The instants at which the zone's clocks show a reading: none in the spring's gap, two in the autumn's repeat.
    /// </summary>
    private static DateTimeOffset[] InstantsAt(DateTime reading, TimeZoneInfo zone)
    {
        // The reading has the offset from before any change of the clocks near it, or the one from after.
        var roughly = new DateTimeOffset(reading.Ticks, TimeSpan.Zero);
        TimeSpan[] offsets = [zone.GetUtcOffset(roughly.AddDays(-2)), zone.GetUtcOffset(roughly.AddDays(2))];
        return offsets
            .Select(offset => new DateTimeOffset(reading, offset))
            .Where(instant => zone.GetUtcOffset(instant) == instant.Offset)
            .Select(instant => instant.ToUniversalTime())
            .Distinct()
            .Order()
            .ToArray();
    }

    private DateTimeOffset Read(FieldReader reader, string label, TimeZoneInfo zone, bool isDeadline)
    {
        var culture = CultureInfo.InvariantCulture;
        var isDay = DateOnly.TryParseExact(Day?.Trim(), DayFormat, culture, DateTimeStyles.None, out var day);
        if (!isDay || day.Year is < FirstYear or > LastYear)
        {
            reader.Refuse($"{label}: give a whole date in the years {FirstYear} to {LastYear}.");
            return default;
        }

        if (string.IsNullOrWhiteSpace(Time))
        {
            return StartOf(isDeadline ? day.AddDays(1) : day, zone);
        }

        if (!TimeOnly.TryParseExact(Time.Trim(), TimeFormats, culture, DateTimeStyles.None, out var time))
        {
            reader.Refuse($"{label}: give the time as in 18:00, or leave it empty for the whole day.");
            return default;
        }

        var instants = InstantsAt(day.ToDateTime(time), zone);
        if (instants.Length == 0)
        {
            reader.Refuse(
                $"{label}: there is no {Time} on that day in {zone.Id}, because the clocks go forward. "
                    + "Choose another time."
            );
            return default;
        }

        return isDeadline ? instants[^1] : instants[0];
    }
}
