namespace PbPortal.Elections.Access;

/// <summary>At most so many attempts for each key in a window that starts with the first of them.</summary>
/// <param name="Name">Keeps this limit's counters apart from the others'.</param>
/// <param name="Most">The attempts allowed.</param>
/// <param name="Window">How long they are counted.</param>
/// <param name="Counters">Keys share this many counters, which bounds the table however many keys there are.</param>
internal sealed record AttemptLimit(string Name, int Most, TimeSpan Window, ulong Counters = ulong.MaxValue);
