namespace PbPortal.Formats.Record;

/// <summary>An item of <c>changes.json</c>. It names a budget by its number from 1, and a project by its id.</summary>
internal sealed record RecordedChange(
    DateTimeOffset At,
    string Kind,
    int? Budget,
    string? Project,
    DateTimeOffset? Deadline,
    string Reason
);
