using System.Collections.Concurrent;

namespace PbPortal.Elections;

/// <summary>
/// Finds a time zone under any of its names. Browsers still report names that the zone database has given up, and
/// Debian and Ubuntu now leave those out. An older machine lacks the new ones instead.
/// </summary>
internal static class TimeZones
{
    private static readonly (string Former, string Present)[] Renamed =
    [
        ("Africa/Asmera", "Africa/Asmara"),
        ("America/Buenos_Aires", "America/Argentina/Buenos_Aires"),
        ("America/Catamarca", "America/Argentina/Catamarca"),
        ("America/Coral_Harbour", "America/Atikokan"),
        ("America/Cordoba", "America/Argentina/Cordoba"),
        ("America/Godthab", "America/Nuuk"),
        ("America/Indianapolis", "America/Indiana/Indianapolis"),
        ("America/Jujuy", "America/Argentina/Jujuy"),
        ("America/Louisville", "America/Kentucky/Louisville"),
        ("America/Mendoza", "America/Argentina/Mendoza"),
        ("Asia/Calcutta", "Asia/Kolkata"),
        ("Asia/Katmandu", "Asia/Kathmandu"),
        ("Asia/Rangoon", "Asia/Yangon"),
        ("Asia/Saigon", "Asia/Ho_Chi_Minh"),
        ("Atlantic/Faeroe", "Atlantic/Faroe"),
        ("Europe/Kiev", "Europe/Kyiv"),
        ("Pacific/Enderbury", "Pacific/Kanton"),
        ("Pacific/Ponape", "Pacific/Pohnpei"),
        ("Pacific/Truk", "Pacific/Chuuk"),
    ];

    /// <summary>Looking for a missing name reads the disk each time.</summary>
    private static readonly ConcurrentDictionary<string, TimeZoneInfo> Stored = new();

    /// <summary>Null if the name is no IANA zone that this machine has under any name.</summary>
    public static TimeZoneInfo? Find(string id) => FindRenamed(id) ?? FindByKin(id);

    /// <summary>For a name that was accepted before.</summary>
    public static TimeZoneInfo Get(string id) =>
        Stored.GetOrAdd(id, static name =>
            Find(name) ?? throw new OperatorException($"This machine lacks the time zone {name}. Install tzdata.")
        );

    private static TimeZoneInfo? FindRenamed(string id)
    {
        var (former, present) = Array.Find(Renamed, names => names.Former == id || names.Present == id);
        return former is null ? OnThisMachine(id) : OnThisMachine(present) ?? OnThisMachine(former);
    }

    /// <summary>For rarer old names, such as US/Eastern: ICU knows a zone that keeps the same time today.</summary>
    private static TimeZoneInfo? FindByKin(string id) =>
        TimeZoneInfo.TryConvertIanaIdToWindowsId(id, out var group)
        && TimeZoneInfo.TryConvertWindowsIdToIanaId(group, out var kin)
            ? FindRenamed(kin)
            : null;

    private static TimeZoneInfo? OnThisMachine(string id) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) && zone.HasIanaId ? zone : null;
}
