namespace PbPortal.Formats.Record;

/// <summary>What a ballot was allowed to be.</summary>
internal sealed record RecordedLimits(int MinProjects, int MaxProjects, int MaxCents);
