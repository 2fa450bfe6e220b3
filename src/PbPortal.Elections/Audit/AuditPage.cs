namespace PbPortal.Elections.Audit;

/// <summary>
/// Entries, newest first. <paramref name="Older"/> asks for the next page; <paramref name="Actions"/> are all the kinds
/// in the log.
/// </summary>
internal sealed record AuditPage(IReadOnlyList<AuditLine> Lines, long? Older, IReadOnlyList<string> Actions);
